import type { Holder } from '@/lib/policy/document/types';

/** What a temporary grant gives: a role, group or position, or one permission of the resource policy. */
export type Granted = { holder: Holder } | { permission: string; resourceType?: string; resourceId?: string };

/** It stands beside a revision, not in one, and counts from `start` until just before `end`, both in milliseconds. */
export interface TemporaryGrant {
  grantId: string;
  /** Every name that a token or a check may know the person by: their id and their email. */
  person: string[];
  gives: Granted;
  start: number;
  end: number;
}
