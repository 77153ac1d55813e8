import { randomUUID } from 'node:crypto';
import type { VersionRef } from '@/lib/contracts/fields';
import { distinctHolders, holdersOf } from '@/lib/policy/draft/holders';
import { sameJson } from '@/lib/policy/draft/same';
import type { DraftEndpoint } from '@/lib/policy/draft/types';
import { insertRows } from '@/lib/server/db/insert-rows';
import { Prisma } from '@/lib/server/generated/client';
import type { Bound } from './bound';
import { principalOf, type StoredEndpoint, toEndpointRow, toPolicyRows } from './endpoint-rows';

const policyTables = [
  ['EndpointRule', 'rules'],
  ['Permission', 'permissions'],
  ['RowFilter', 'rowFilters'],
  ['ColFilter', 'colFilters'],
] as const;

/** What an endpoint's `aggregateVersion` guards. Cells guard themselves, so that edits of different ones never clash. */
const guarded = ({ entry, listed }: DraftEndpoint) => [entry.requestRules, entry.responseRules, entry.rowsAt, listed];

/** Stores the difference between two lists of a version's endpoints, in a fixed number of statements. */
export async function writeEndpoints(
  { tx, hostId }: Bound,
  { apiId, apiVersion }: VersionRef,
  before: readonly DraftEndpoint[],
  after: readonly DraftEndpoint[],
): Promise<void> {
  const gone = new Map(before.map((endpoint) => [endpoint.endpointId, endpoint]));
  const changed: StoredEndpoint[] = [];
  const replaced: string[] = [];
  const moved: string[] = [];
  for (const endpoint of after) {
    const was = gone.get(endpoint.endpointId);
    gone.delete(endpoint.endpointId);
    if (sameJson(was, endpoint)) continue;
    const endpointId = endpoint.endpointId ?? randomUUID();
    const step = was && sameJson(guarded(was), guarded(endpoint)) ? 0 : 1;
    changed.push({ ...endpoint, endpointId, aggregateVersion: (was?.aggregateVersion ?? 0) + step });
    if (was) replaced.push(endpointId);
    if (was && was.entry.key !== endpoint.entry.key) moved.push(endpointId);
  }

  async function forEndpoints(statement: string, ids: (string | undefined)[]) {
    if (ids.length === 0) return;
    await tx.$executeRaw`${Prisma.raw(statement)} WHERE "hostId" = ${hostId}::uuid AND "endpointId" = ANY(${ids}::uuid[])`;
  }
  await forEndpoints('DELETE FROM "Endpoint"', [...gone.keys()]);
  // One endpoint may move to the key that another is leaving, so they all step aside first.
  await forEndpoints('UPDATE "Endpoint" SET "endpoint" = "endpointId"::text', moved);
  for (const [table] of policyTables) await forEndpoints(`DELETE FROM "${table}"`, replaced);

  const principals = distinctHolders(changed.flatMap(({ entry }) => holdersOf(entry))).map(principalOf);
  if (principals.length > 0) {
    await tx.principal.createMany({
      data: principals.map(({ kind, name }) => ({ hostId, kind, name })),
      skipDuplicates: true,
    });
  }
  const rows = changed.map((endpoint) => toEndpointRow({ hostId, apiId, apiVersion }, endpoint));
  await insertRows(tx, 'Endpoint', rows, replaced.length > 0 ? ['hostId', 'endpointId'] : undefined);
  const policies = changed.map((endpoint) => toPolicyRows(hostId, endpoint));
  for (const [table, part] of policyTables)
    await insertRows(
      tx,
      table,
      policies.flatMap<object>((policy) => policy[part]),
    );
}
