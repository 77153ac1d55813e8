import { z } from 'zod';
import { text } from '@/lib/contracts/fields';
import { isRecord, own } from '@/lib/policy/json/values';
import { Refusal } from './oidc-refusal';

/** What a provider says of whoever has signed in there. */
export interface Heard {
  subject: string;
  label: string;
  groups: string[];
}

const name = text(255).min(1);
const groupList = z.array(text(4000));

/** The claim of that name, or else the one that its dots lead to, as in `realm_access.roles`. */
export const claimAt = (claims: Record<string, unknown>, path: string): unknown =>
  own(claims, path) ??
  path.split('.').reduce<unknown>((value, key) => (isRecord(value) ? own(value, key) : undefined), claims);

export function readClaims(claims: Record<string, unknown>, groupsClaim: string): Heard {
  const subject = name.safeParse(claims.sub).data;
  if (!subject) throw new Refusal('answer');
  const labels = [claims.email, claims.preferred_username, claims.name].map((value) => name.safeParse(value).data);
  const groups = new Set(groupList.safeParse(claimAt(claims, groupsClaim)).data);
  return { subject, label: labels.find(Boolean) ?? subject, groups: [...groups] };
}
