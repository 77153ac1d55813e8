import type { Contract, InputOf, OutputOf } from '@/lib/contracts/define';
import { bulkUpdateApiEndpointAccess, getApiEndpointAccessOverview } from '@/lib/contracts/endpoint';
import { type ErrorBody, isPortalError } from '@/lib/contracts/errors';
import type { VersionRef } from '@/lib/contracts/fields';
import { principals } from '@/lib/contracts/principal';
import { cellOf, noAccess } from '@/lib/policy/draft/cell';
import type { Cell } from '@/lib/policy/draft/types';
import { found } from '@/lib/server/policy-store/checks';

type Call = <C extends Contract>(contract: C, input: InputOf<C>) => Promise<OutputOf<C>>;

const marksIn = ({ columns }: Cell) => columns?.columns ?? [];

/** Each editor adds a mark of their own to a shared cell or to a shared role, and tries again after a 409. */
export async function editTogether(call: Call, version: VersionRef, { editors = 50, endpoints = 5, roles = 5 } = {}) {
  const names = Array.from({ length: roles }, (_, n) => `shared-${n}`);
  for (const name of names) await call(principals.role.create, { name });
  const grid = async () => (await call(getApiEndpointAccessOverview, version)).endpoints.slice(0, endpoints);
  const rows = await grid();
  let conflicts = 0;

  async function untilSaved(save: () => Promise<unknown>, reread = (_: ErrorBody) => {}) {
    // Each refusal means that another editor has saved, so there cannot be more than this.
    for (let tries = 0; tries < editors; tries++) {
      try {
        return await save();
      } catch (error) {
        if (!isPortalError(error) || error.body.statusCode !== 409) throw error;
        conflicts += 1;
        reread(error.body);
      }
    }
    throw new Error('An editor never got a turn.');
  }

  async function edit(editor: number) {
    const mark = `mark${editor}`;
    const { endpointId } = found(rows[editor % endpoints], 'The endpoint');
    const name = names[Math.floor(editor / endpoints) % roles] ?? '';
    let was = noAccess;
    await untilSaved(
      () => {
        const cell: Cell = {
          granted: true,
          rows: 'all',
          columns: { mode: 'remove', columns: [...marksIn(was), mark] },
        };
        const edits = [{ endpointId, holder: { dimension: 'role', name }, cell, was }];
        return call(bulkUpdateApiEndpointAccess, { ...version, edits });
      },
      ({ current }) => {
        was = current ?? was;
      },
    );
    await untilSaved(async () => {
      const { description, aggregateVersion } = await call(principals.role.read, { name });
      return call(principals.role.update, { name, description: `${description} ${mark}`.trim(), aggregateVersion });
    });
  }
  const outcomes = await Promise.allSettled(Array.from({ length: editors }, (_, editor) => edit(editor)));

  const cells = (await grid()).flatMap(({ entry }) => names.map((name) => cellOf(entry, { dimension: 'role', name })));
  const described = await Promise.all(names.map((name) => call(principals.role.read, { name })));
  const kept = [cells.flatMap(marksIn), described.flatMap(({ description }) => description.match(/mark\d+/g) ?? [])];
  return {
    conflicts,
    failures: outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? [outcome.reason] : [])),
    lost: kept.reduce((sum, marks) => sum + editors - new Set(marks).size, 0),
  };
}
