import { createHash } from 'node:crypto';
import type { ActivePolicy } from '@/lib/enforce/types';
import { compileDocument, type Policy } from '@/lib/policy/compile';
import type { PolicyBundle } from '@/lib/policy/distribution/types';
import { stableJson } from '@/lib/policy/draft/same';

export type PolicyParts = Pick<PolicyBundle, 'document'> &
  Partial<Pick<PolicyBundle, 'access' | 'revision' | 'digest'>>;

export const hashOf = (value: unknown) => createHash('sha256').update(stableJson(value)).digest('hex');

/** Every source's policy is made here. It throws a `PolicyError` for one that is not valid. */
export function activate({ document, access, revision, digest }: PolicyParts, compiled?: Policy): ActivePolicy {
  const policy = compiled ?? compileDocument(document, { access });
  return { policy, document, revision, digest: digest ?? hashOf({ document, access }) };
}
