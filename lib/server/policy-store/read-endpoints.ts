import { LRUCache } from 'lru-cache';
import { type VersionRef, versionId } from '@/lib/contracts/fields';
import { sortedBy } from '@/lib/policy/export/order';
import { groupByKey } from '@/lib/policy/group-by';
import { Prisma } from '@/lib/server/generated/client';
import { createTurns } from '@/lib/server/turns';
import type { Bound } from './bound';
import { fromRows, type PolicyRows, type StoredEndpoint } from './endpoint-rows';

const noRows = (): PolicyRows => ({ rules: [], permissions: [], rowFilters: [], colFilters: [] });

/**
 * Each version's endpoints as they were last read, by their stamps. A stamp stands for one content for ever, so
 * neither another replica nor a transaction that was rolled back can make this stale. Nobody may change what it holds.
 */
const remembered = new LRUCache<string, Map<string, StoredEndpoint>>({
  maxSize: 100_000,
  sizeCalculation: (endpoints) => endpoints.size + 1,
});

/** The endpoints that are read at once. More would hold up other requests, and swell the heap. */
const BATCH = 1000;

type Stamped = readonly [stamp: string, endpoint: StoredEndpoint];

async function loadBatch({ tx, hostId }: Bound, ids: string[]): Promise<[versionId: string, Stamped][]> {
  const of = { hostId, endpointId: { in: ids } };
  const endpoints = await tx.endpoint.findMany({ where: of });
  const policies = new Map(ids.map((endpointId) => [endpointId, noRows()]));
  const position = { position: 'asc' } as const;
  const holder = [{ kind: 'asc' }, { name: 'asc' }, { suffix: 'asc' }] as const;
  for (const row of await tx.endpointRule.findMany({ where: of, orderBy: position }))
    policies.get(row.endpointId)?.rules.push(row);
  for (const row of await tx.permission.findMany({ where: of, orderBy: position }))
    policies.get(row.endpointId)?.permissions.push(row);
  for (const row of await tx.rowFilter.findMany({ where: of, orderBy: [...holder, position] }))
    policies.get(row.endpointId)?.rowFilters.push(row);
  for (const row of await tx.colFilter.findMany({ where: of, orderBy: [...holder] }))
    policies.get(row.endpointId)?.colFilters.push(row);
  return endpoints.map((row) => [versionId(row), [row.stamp, fromRows(row, policies.get(row.endpointId) ?? noRows())]]);
}

/** The endpoints that have these stamps, by version. */
async function load(bound: Bound, stamps: string[]) {
  const rows = await bound.tx.$queryRaw<{ endpointId: string }[]>`
    SELECT "endpointId" FROM "Endpoint"
    WHERE "hostId" = ${bound.hostId}::uuid AND stamp IN (SELECT unnest(${stamps}::text[]))`;
  const ids = rows.map(({ endpointId }) => endpointId);
  const batches = [];
  for (let start = 0; start < ids.length; start += BATCH)
    batches.push(await loadBatch(bound, ids.slice(start, start + BATCH)));
  return groupByKey(batches.flat());
}

function refreshed(known: Map<string, StoredEndpoint>, stamps: Set<string>, loaded: Stamped[]) {
  // What was known is in order already, which makes the sort quick.
  const all = [...[...known].filter(([stamp]) => stamps.has(stamp)), ...loaded.filter(([stamp]) => !known.has(stamp))];
  return new Map(sortedBy<Stamped>(all, ([, { entry }]) => entry.key));
}

async function read(bound: Bound, only?: VersionRef): Promise<(ref: VersionRef) => StoredEndpoint[]> {
  const { tx, hostId } = bound;
  const narrowed = only ? Prisma.sql`AND "apiId" = ${only.apiId} AND "apiVersion" = ${only.apiVersion}` : Prisma.empty;
  const rows = await tx.$queryRaw<(VersionRef & { stamps: string })[]>`
    SELECT "apiId", "apiVersion", string_agg(stamp, ' ') AS stamps FROM "Endpoint"
    WHERE "hostId" = ${hostId}::uuid ${narrowed} GROUP BY "apiId", "apiVersion"`;
  const versions = rows.map(({ stamps: text, ...ref }) => {
    const known = remembered.get(`${hostId}/${versionId(ref)}`) ?? new Map<string, StoredEndpoint>();
    const stamps = text.split(' ');
    return { ref, stamps, known, missing: stamps.filter((stamp) => !known.has(stamp)) };
  });

  const wanted = versions.flatMap(({ missing }) => missing);
  const loaded = wanted.length > 0 ? await load(bound, wanted) : undefined;

  const current = new Map<string, Map<string, StoredEndpoint>>();
  for (const { ref, stamps, known, missing } of versions) {
    const id = versionId(ref);
    const same = missing.length === 0 && stamps.length === known.size;
    const endpoints = same ? known : refreshed(known, new Set(stamps), loaded?.get(id) ?? []);
    remembered.set(`${hostId}/${id}`, endpoints);
    current.set(id, endpoints);
  }
  return (ref) => [...(current.get(versionId(ref))?.values() ?? [])];
}

// A screen asks several things at once. In turns, one of them reads the rows and the others find them known.
const inTurn = createTurns();

/** The endpoints of one version, or of the whole host, in the order of their keys. Only those written since the last call are read in full. */
export const readEndpoints = (bound: Bound, only?: VersionRef) => inTurn(bound.hostId, () => read(bound, only));
