import { z } from 'zod';
import { type Access, query } from '@/lib/contracts/define';
import type { getClientTokenApp } from '@/lib/contracts/fleet/tokens';
import { listInput, listOutput } from '@/lib/contracts/lists';
import { ownedEntities } from './ownership';

export const labelsOutput = listOutput(z.object({ id: z.string(), label: z.string() }));
const forDeployers: Access = { class: 'entity-admin', entity: 'deployment' };

export const getUserLabel = query({
  name: 'user/getUserLabel',
  summary: 'List the users of the host, to choose an owner.',
  access: { class: 'member', entity: 'user' },
  input: listInput(['email']),
  output: labelsOutput,
});

export const getPositionLabel = query({
  name: 'position/getPositionLabel',
  summary: 'List the positions that the caller may give one kind of record to.',
  access: { class: 'member', entity: 'position' },
  input: listInput(['name']).extend({ entity: z.enum(ownedEntities).default('api') }),
  output: labelsOutput,
});

export const getDeploymentInstanceLabel = query({
  name: 'deployment/getDeploymentInstanceLabel',
  summary: 'List the instances of the host, to choose where a deployment runs.',
  access: forDeployers,
  input: listInput(['instanceName']),
  output: labelsOutput,
});

export const getDeploymentRevisionLabel = query({
  name: 'deployment/getDeploymentRevisionLabel',
  summary: 'List the published revisions, newest first, to choose what a deployment runs.',
  access: forDeployers,
  input: listInput(['revision', 'message']),
  output: labelsOutput,
});

export type LabelQuery =
  | typeof getClientTokenApp
  | typeof getUserLabel
  | typeof getPositionLabel
  | typeof getDeploymentInstanceLabel
  | typeof getDeploymentRevisionLabel;
