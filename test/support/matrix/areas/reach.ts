import { getUnusedGrant } from '@/lib/contracts/reach/unused';
import { rule } from '@/test/support/matrix/rule';

export const table = [
  rule(
    ['access-admin'],
    `getEndpointCaller getPermissionHolder getUserReach getReachChoice getUnusedGrant removeUnusedGrant getDraftHealth`,
    { withUnknownIds: [404, 409] },
  ),
];

export const samples = {
  getEndpointCaller: ({ guarded }) => ({ ...guarded, endpoint: '/orders@get' }),
  getPermissionHolder: () => ({ resourceType: 'tool', action: 'read', answer: 'no' }),
  getUserReach: ({ userId }) => ({ userId }),
  getReachChoice: () => ({}),
  getUnusedGrant: () => ({}),
  removeUnusedGrant: ({ unusedGrantId }) => ({ grantIds: [unusedGrantId] }),
  getDraftHealth: () => ({}),
};

/** The decisions area has logged a call of one endpoint, which leaves the grants on another unused. */
export const seed = async ({ tenant }) => ({ unusedGrantId: (await tenant.call(getUnusedGrant)).items[0].grantId });
