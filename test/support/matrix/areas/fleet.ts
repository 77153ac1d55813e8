import { pinInstance } from '@/lib/contracts/fleet/instances';
import { createClientToken } from '@/lib/contracts/fleet/tokens';
import { records } from '@/lib/contracts/records/kinds';
import { list, own, rule } from '@/test/support/matrix/rule';

export const table = [
  rule(['host-admin', 'app-admin', 'access-admin'], 'getClientToken', list),
  rule(['host-admin', 'app-admin', 'access-admin'], 'deleteClientToken', own),
  rule(['host-admin', 'instance-admin', 'access-admin'], 'getInstanceStatus', list),
  rule(['access-admin'], 'getClientTokenApp createClientToken pinInstance unpinInstance'),
  rule(['access-admin'], 'getServiceRule getApiPermission'),
];

export const samples = {
  getClientToken: () => ({}),
  getClientTokenApp: () => ({}),
  createClientToken: ({ app, guarded }) => ({ appId: app.appId, name: 'new', apiIds: [guarded.apiId], uses: ['pull'] }),
  deleteClientToken: ({ serviceTokenId }) => ({ tokenId: serviceTokenId }),
  getServiceRule: ({ guarded }) => guarded,
  getApiPermission: ({ guarded }) => guarded,
  getInstanceStatus: () => ({}),
  pinInstance: ({ instance, revision }) => ({ instanceId: instance.instanceId, revision }),
  unpinInstance: ({ pinnedId }) => ({ instanceId: pinnedId }),
};

/** A token on an app of its own, since an app that has one cannot be deleted. */
export async function ownedToken(tenant, owner, tag, ownerPositionId) {
  const appId = `${tag}-owned-with-token`;
  await owner.call(records.app.create, { appId, appName: appId, ownerPositionId });
  const { tokenId } = await tenant.call(createClientToken, { appId, name: appId, uses: ['decide'] });
  return { serviceTokenId: tokenId };
}

export async function seed({ tenant, tag, owner, keeper, rows }) {
  const { instanceId } = await keeper.call(records.instance.create, { instanceName: `${tag}-pinned` });
  await tenant.call(pinInstance, { instanceId, revision: rows.revision });
  return { pinnedId: instanceId, ...(await ownedToken(tenant, owner, tag, rows.app.ownerPositionId)) };
}
