import type { Holder } from '@/lib/policy/document/types';
import type { Parents } from '@/lib/policy/draft/lineage';
import type { HostPolicy } from '@/lib/policy/impact/types';
import type { AccessList } from './keys';

/** A host's policy as its administrators wrote it: no role has inherited anything yet. */
export interface WrittenPolicy extends HostPolicy {
  /** `followers` are the keys of the known endpoints that the document leaves to another key or a default. */
  apis: (HostPolicy['apis'][number] & { followers: string[] })[];
  parents: Parents;
}

export type InVersion = { apiId: string; apiVersion: string };

/** One part of the draft that differs from what is published, and that can be put back by itself. */
export type PendingChange = { text: string; before?: string; how: 'added' | 'changed' | 'removed' } & (
  | ({ part: 'version' | 'settings' } & InVersion)
  | ({ part: 'endpoint'; endpoint: string; holder?: Holder } & InVersion)
  | { part: 'rule' | 'parents'; name: string }
  | { part: 'access'; list: AccessList; name: string }
);

export interface Pending {
  /** From `editKeys` or `accessEditKey`. */
  key: string;
  change: PendingChange;
  /** The part as it is now. */
  now: unknown;
}
