import { type VersionRef, versionId } from '@/lib/contracts/fields';
import { groupByKey } from '@/lib/policy/group-by';
import type { Bound } from './bound';
import { fromRows, type PolicyRows, type StoredEndpoint } from './endpoint-rows';

const noRows = (): PolicyRows => ({ rules: [], permissions: [], rowFilters: [], colFilters: [] });

/** Reads the endpoints of one version, or of the whole host, in five queries however many they are. */
export async function readEndpoints(
  { tx, hostId }: Bound,
  ref?: VersionRef,
): Promise<(ref: VersionRef) => StoredEndpoint[]> {
  const version = ref && { hostId, apiId: ref.apiId, apiVersion: ref.apiVersion };
  const endpoints = await tx.endpoint.findMany({ where: { hostId, ...version }, orderBy: { endpoint: 'asc' } });
  const policies = new Map(endpoints.map(({ endpointId }) => [endpointId, noRows()]));

  const where = { hostId, endpoint: version };
  const position = { position: 'asc' } as const;
  const holder = [{ kind: 'asc' }, { name: 'asc' }, { suffix: 'asc' }] as const;
  for (const row of await tx.endpointRule.findMany({ where, orderBy: position }))
    policies.get(row.endpointId)?.rules.push(row);
  for (const row of await tx.permission.findMany({ where, orderBy: position }))
    policies.get(row.endpointId)?.permissions.push(row);
  for (const row of await tx.rowFilter.findMany({ where, orderBy: [...holder, position] }))
    policies.get(row.endpointId)?.rowFilters.push(row);
  for (const row of await tx.colFilter.findMany({ where, orderBy: [...holder] }))
    policies.get(row.endpointId)?.colFilters.push(row);

  const byVersion = groupByKey(
    endpoints.map((row) => [versionId(row), fromRows(row, policies.get(row.endpointId) ?? noRows())]),
  );
  return (wanted) => byVersion.get(versionId(wanted)) ?? [];
}
