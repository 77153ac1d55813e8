import { createTemporaryGrant, requestTemporaryGrant } from '@/lib/contracts/grants/grants';
import { principals } from '@/lib/contracts/principal';
import { call, rule } from '@/test/support/matrix/rule';

export const table = [
  rule([], 'getTemporaryGrant getTemporaryGrantOverview', call),
  rule([], 'requestTemporaryGrant', { ...call, visiting: 400 }),
  // Not even an admin delegates what they do not hold.
  rule([], 'delegateTemporaryGrant', { ...call, visiting: 403 }),
  rule(['access-admin'], 'revokeTemporaryGrant', { others: 'own', soleOwner: true }),
  rule(['access-admin'], 'createTemporaryGrant approveTemporaryGrant declineTemporaryGrant'),
];

const endTs = new Date(Date.now() + 86_400_000).toISOString();
const terms = (name) => ({ kind: 'group', name, reason: 'Cover', endTs });

export const samples = {
  getTemporaryGrant: () => ({}),
  getTemporaryGrantOverview: () => ({}),
  requestTemporaryGrant: ({ lentGroup }) => terms(lentGroup),
  delegateTemporaryGrant: ({ lentGroup, userId }) => ({ ...terms(lentGroup), userId }),
  createTemporaryGrant: ({ lentGroup, userId }) => ({ ...terms(lentGroup), userId }),
  revokeTemporaryGrant: ({ grantId }) => ({ grantId }),
  approveTemporaryGrant: ({ requestedGrantId }) => ({ grantId: requestedGrantId }),
  declineTemporaryGrant: ({ requestedGrantId }) => ({ grantId: requestedGrantId }),
};

/** A grant to `owner` of a group that every member holds. */
export async function ownedGrant(tenant, { userId }, tag) {
  const name = `${tag}-lent`;
  await tenant.call(principals.group.create, { name });
  const { prisma } = tenant.portal.database;
  const members = await prisma.hostUser.findMany({ where: { hostId: tenant.hostId } });
  await prisma.member.createMany({
    data: members.map(({ hostId, userId }) => ({ hostId, userId, kind: 'group', name })),
  });
  return { grantId: (await tenant.call(createTemporaryGrant, { ...terms(name), userId })).grantId };
}

export async function seed({ tenant, tag, owner, user }) {
  const [owned, lentGroup] = [await ownedGrant(tenant, owner, tag), `${tag}-lent`];
  return { ...owned, lentGroup, requestedGrantId: (await user.call(requestTemporaryGrant, terms(lentGroup))).grantId };
}
