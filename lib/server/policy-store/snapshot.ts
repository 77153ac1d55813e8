import { versionId } from '@/lib/contracts/fields';
import { entryJson, stableJson } from '@/lib/policy/draft/same';
import { sortedBy } from '@/lib/policy/export/order';
import type { HostPolicy } from '@/lib/policy/impact/types';
import { memoised } from '@/lib/policy/memoised';
import { sha256 } from '@/lib/server/hash';
import { mapInSlices } from '@/lib/server/slices';

export type VersionPolicy = HostPolicy['apis'][number];

/** A host's whole policy as a revision stores it. The digest is of the content alone. */
export interface Snapshot {
  content: string;
  digest: string;
}

const FORMAT = 1;

const record = (fields: Record<string, string | undefined>) =>
  `{${Object.entries(fields)
    .flatMap(([name, json]) => (json ? `"${name}":${json}` : []))
    .join(',')}}`;

const versionJson = ({ apiId, apiVersion, document: { config, endpoints, rules } }: VersionPolicy) =>
  record({
    apiId: stableJson(apiId),
    apiVersion: stableJson(apiVersion),
    document: record({
      config: stableJson(config),
      endpoints: `[${endpoints.map(entryJson).join(',')}]`,
      rules: stableJson(rules),
    }),
  });

/** The content is JSON with its keys sorted, put together from the texts of entries, which are mostly known already. */
export function toSnapshot({ apis, access }: HostPolicy): Snapshot {
  const versions = `[${sortedBy(apis, versionId).map(versionJson).join(',')}]`;
  const content = record({ access: stableJson(access), apis: versions, format: stableJson(FORMAT) });
  return { content, digest: sha256(content) };
}

/** Works out the text of each entry ahead of its use, letting other requests in. */
export async function writeEntries({ apis }: Pick<HostPolicy, 'apis'>): Promise<void> {
  for (const { document } of apis) await mapInSlices(document.endpoints, entryJson);
}

/** `toSnapshot` for a request: in slices, and once for a policy. */
export const snapshotOf = memoised((policy: HostPolicy) => writeEntries(policy).then(() => toSnapshot(policy)));

export function hostPolicyIn({ content }: Pick<Snapshot, 'content'>): HostPolicy {
  const { apis, access } = JSON.parse(content);
  return { apis, access };
}

export const policiesIn = (snapshot: Pick<Snapshot, 'content'>): VersionPolicy[] => hostPolicyIn(snapshot).apis;
