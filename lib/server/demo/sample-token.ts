import { createClientToken, deleteClientToken, getClientToken } from '@/lib/contracts/fleet/tokens';
import { records } from '@/lib/contracts/records/kinds';
import type { Portal } from '@/lib/server/portal';
import { unlessThere } from './fill';
import { demoCaller } from './index';

const [appId, apiId] = ['demo-gateway', 'offers'];

/** The last role is granted nothing, to show a refusal. */
export const sample = {
  api: `${apiId}@1.0.0`,
  instance: 'Demo gateway',
  roles: ['offer-viewer', 'offer-admin', 'teller'],
};

/** A service token for this start's gateway, in place of the last one's, so that none need be kept on disk. */
export async function renewSampleToken(portal: Portal) {
  const { call } = portal;
  const admin = await demoCaller(portal, 'admin@demo.test');
  const name = sample.instance;
  await unlessThere(call(admin, records.app.create, { appId, appName: name, appDesc: 'Guards the sample API.' }));
  const { items } = await call(admin, getClientToken, { appId });
  for (const { tokenId } of items.filter((item) => item.name === name))
    await call(admin, deleteClientToken, { tokenId });
  const { token } = await call(admin, createClientToken, { appId, name, apiIds: [apiId], uses: ['pull', 'report'] });
  return { token, hostId: admin.hostId };
}
