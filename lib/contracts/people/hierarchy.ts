import { z } from 'zod';
import { command, policyAccess } from '@/lib/contracts/define';
import { aggregateVersion, NAME_LENGTH, text } from '@/lib/contracts/fields';
import { principal, principals } from '@/lib/contracts/principal';

const MOST_PARENTS = 50;

const parentsInput = (most: number, tooMany: string) =>
  z.object({ name: text(NAME_LENGTH), parents: z.array(text(NAME_LENGTH)).max(most, tooMany), aggregateVersion });

export const updateRoleParent = command({
  name: 'role/updateRoleParent',
  summary: 'Set the roles that a role inherits from. It changes the draft.',
  access: policyAccess,
  wireNames: principals.role.read.wireNames,
  input: parentsInput(MOST_PARENTS, `A role inherits from at most ${MOST_PARENTS} others.`),
  output: principal,
});

export const updatePositionParent = command({
  name: 'position/updatePositionParent',
  summary: 'Put a position under another, or at the top. It applies at once.',
  access: policyAccess,
  wireNames: principals.position.read.wireNames,
  input: parentsInput(1, 'A position has one parent.'),
  output: principal,
});

export const updateParents = { role: updateRoleParent, position: updatePositionParent };
export type RankedKind = keyof typeof updateParents;
