import { type VersionRef, versionId } from '@/lib/contracts/fields';
import type { PolicyDocument } from '@/lib/policy/document/types';
import { stableJson } from '@/lib/policy/draft/same';
import { sortedBy } from '@/lib/policy/export/order';
import { sha256 } from '@/lib/server/hash';

export interface VersionPolicy extends VersionRef {
  document: PolicyDocument;
}

/** A host's whole policy as a revision stores it. The digest is of the content alone. */
export interface Snapshot {
  content: string;
  digest: string;
}

const FORMAT = 1;

export function toSnapshot(policies: readonly VersionPolicy[]): Snapshot {
  const apis = sortedBy(policies, versionId).map(({ apiId, apiVersion, document }) => ({
    apiId,
    apiVersion,
    document,
  }));
  const content = stableJson({ format: FORMAT, apis });
  return { content, digest: sha256(content) };
}

export const policiesIn = ({ content }: Pick<Snapshot, 'content'>): VersionPolicy[] => JSON.parse(content).apis;
