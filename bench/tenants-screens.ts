// What each screen asks the server as it opens.
import { getHostsByUserId } from '@/lib/contracts/accounts/account';
import { getInvitation } from '@/lib/contracts/accounts/invitations';
import { getFreshApi } from '@/lib/contracts/api';
import {
  getApiEndpoint,
  getApiEndpointAccessOverview,
  getApiShapes,
  getFreshApiEndpoint,
} from '@/lib/contracts/endpoint';
import { getPolicyDocument, simulate } from '@/lib/contracts/policy';
import { getEffectiveCapabilities } from '@/lib/contracts/portal';
import { principals } from '@/lib/contracts/principal';
import { getPendingChange } from '@/lib/contracts/review/pending';
import { listUserByHostId } from '@/lib/contracts/user';
import { found } from '@/lib/server/policy-store/checks';
import { shop } from './logged-shop';
import { STAFF } from './tenants-fill';
import type { Visitor } from './tenants-rig';

const page = { limit: 25 };
const { role, group, position } = principals;

export type Screens = Awaited<ReturnType<typeof screensOf>>;

/** Each opens a screen with its shell, and waits for the last byte of every answer. */
export async function screensOf({ receive, call }: Visitor) {
  const { items } = await call(getApiEndpoint, { ...shop, ...page });
  const { endpointId, endpointPath, httpMethod } = found(items[0], 'An endpoint');
  const request = { method: httpMethod.toUpperCase(), path: endpointPath, claims: { role: 'role-1' } };

  const inShell = (calls: () => Promise<unknown>[]) => () =>
    Promise.all([
      receive(getEffectiveCapabilities, {}),
      receive(getPendingChange, { limit: 0 }),
      receive(getHostsByUserId, page),
      ...calls(),
    ]);
  const api = () => receive(getFreshApi, { apiId: shop.apiId });

  return {
    grid: inShell(() => [api(), receive(getApiEndpointAccessOverview, shop)]),
    endpoints: inShell(() => [api(), receive(getApiEndpoint, { ...shop, ...page })]),
    users: inShell(() => [receive(listUserByHostId, page), receive(getInvitation, { limit: 1 })]),
    roles: inShell(() => [receive(role.list, page)]),
    members: inShell(() => [
      receive(role.list, page),
      receive(role.read, { name: STAFF }),
      receive(role.listMembers, { name: STAFF, limit: 50 }),
    ]),
    simulator: inShell(() => [
      receive(getPolicyDocument, shop),
      receive(getApiEndpointAccessOverview, shop),
      receive(listUserByHostId, {}),
      ...[role, group, position].map(({ list }) => receive(list, {})),
      receive(getFreshApiEndpoint, { ...shop, endpointId }),
      receive(getApiShapes, shop),
      receive(simulate, { ...shop, request }),
    ]),
  };
}
