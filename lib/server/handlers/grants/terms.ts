import { fieldError } from '@/lib/contracts/errors';
import { type GrantTerms, LONGEST_GRANT_DAYS } from '@/lib/contracts/grants/grants';
import { nearest } from '@/lib/policy/findings';
import { isInForce } from '@/lib/policy/grants/people';
import type { Store } from '@/lib/server/policy-store/store';

const DAY_MS = 86_400_000;

/** The permissions that the published policy declares or lists in a role, without wildcards and those switched off. */
export async function grantablePermissions(store: Store): Promise<string[]> {
  const { permissions = [], roles = [] } = (await store.grants.publishedAccess()) ?? {};
  const names = new Set([...permissions.map(({ name }) => name), ...roles.flatMap((role) => role.permissions)]);
  for (const { name, active } of permissions) if (!active) names.delete(name);
  return [...names].filter((name) => !name.includes('*')).sort();
}

async function requireGrantable(store: Store, { kind, name, resourceType, resourceId }: GrantTerms) {
  if (kind !== 'permission') {
    if (resourceType || resourceId) throw fieldError('resourceType', 'Only a permission can be limited to resources.');
    if (!(await store.principals.exists(kind, name))) throw fieldError('name', `This host has no ${kind} "${name}".`);
    return;
  }
  if (resourceId && !resourceType) throw fieldError('resourceType', 'Name the type of that resource.');
  const known = await grantablePermissions(store);
  if (known.includes(name)) return;
  const near = nearest(name, known);
  const advice = near ? ` Did you mean "${near}"?` : '';
  throw fieldError('name', `The published policy has no permission "${name}" that is switched on.${advice}`);
}

/** The terms as they are stored, or a refusal that names the field. */
export async function settleTerms(store: Store, userId: string, terms: GrantTerms) {
  const member = await store.grants.member(userId);
  if (!member) throw fieldError('userId', 'Only a member of this host can have a temporary grant.');
  if (member.locked) throw fieldError('userId', 'That user is disabled.');
  await requireGrantable(store, terms);

  const now = Date.now();
  const [start, end] = [Math.max(now, terms.startTs ? Date.parse(terms.startTs) : now), Date.parse(terms.endTs)];
  if (end <= start) throw fieldError('endTs', `Choose an end ${end <= now ? 'in the future' : 'after the start'}.`);
  if (end - start > LONGEST_GRANT_DAYS * DAY_MS)
    throw fieldError(
      'endTs',
      `A temporary grant lasts at most ${LONGEST_GRANT_DAYS} days. For longer, use a membership.`,
    );
  return { ...terms, userId, startTs: new Date(start), endTs: new Date(end) };
}

/** Refuses a delegation of what its author does not hold now, or will not hold until its end. */
export async function requireHeld(store: Store, authorId: string, given: { kind: string; name: string; endTs: Date }) {
  const spans = (await store.grants.tenures(authorId))(authorId, given).filter((span) => isInForce(span, Date.now()));
  if (spans.length === 0) {
    const lacks = `You do not hold the ${given.kind} "${given.name}" by a membership of your own, so you cannot delegate it.`;
    throw fieldError('name', lacks, 'refused');
  }
  const last = Math.max(...spans.map(({ end }) => end));
  if (last < given.endTs.getTime())
    throw fieldError('endTs', `You hold it only until ${new Date(last).toUTCString()}. Choose an end by then.`);
}
