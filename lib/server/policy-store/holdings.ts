import { ATTRIBUTE_SEPARATOR, type Holder } from '@/lib/policy/document/types';
import type { Transaction } from '@/lib/server/db/database';
import type { Member } from '@/lib/server/generated/client';

type Membership = Pick<Member, 'kind' | 'name' | 'value'>;

/** Dates limit what an administrator gave. What a provider gives lasts while it does. */
export function inForce({ startTs, endTs, providers }: Pick<Member, 'startTs' | 'endTs' | 'providers'>): boolean {
  const now = new Date();
  return providers.length > 0 || ((!startTs || startTs <= now) && (!endTs || now < endTs));
}

/** A membership as a grant or a filter names it. */
export const heldAs = ({ kind, name, value }: Membership): Holder => ({
  dimension: kind,
  name: value ? name + ATTRIBUTE_SEPARATOR + value : name,
});

/** The positions among the memberships, and every one below them. */
export async function effectivePositions(
  db: Transaction,
  hostId: string,
  memberships: readonly Membership[],
): Promise<string[]> {
  const held = memberships.filter(({ kind }) => kind === 'position').map(({ name }) => name);
  if (held.length === 0) return [];
  const below = await db.positionClosure.findMany({ where: { hostId, kind: 'position', ancestorName: { in: held } } });
  return [...new Set([...held, ...below.map(({ descendantName }) => descendantName)])];
}
