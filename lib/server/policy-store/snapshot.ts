import { versionId } from '@/lib/contracts/fields';
import { stableJson } from '@/lib/policy/draft/same';
import { sortedBy } from '@/lib/policy/export/order';
import type { HostPolicy } from '@/lib/policy/impact/types';
import { sha256 } from '@/lib/server/hash';

export type VersionPolicy = HostPolicy['apis'][number];

/** A host's whole policy as a revision stores it. The digest is of the content alone. */
export interface Snapshot {
  content: string;
  digest: string;
}

const FORMAT = 1;

export function toSnapshot({ apis, access }: HostPolicy): Snapshot {
  const sorted = sortedBy(apis, versionId).map(({ apiId, apiVersion, document }) => ({ apiId, apiVersion, document }));
  const content = stableJson({ format: FORMAT, apis: sorted, access });
  return { content, digest: sha256(content) };
}

export function hostPolicyIn({ content }: Pick<Snapshot, 'content'>): HostPolicy {
  const { apis, access } = JSON.parse(content);
  return { apis, access };
}

export const policiesIn = (snapshot: Pick<Snapshot, 'content'>): VersionPolicy[] => hostPolicyIn(snapshot).apis;
