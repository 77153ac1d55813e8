import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importAccess } from '@/lib/contracts/access/document';
import { createApi, importApi } from '@/lib/contracts/api';
import { isPortalError } from '@/lib/contracts/errors';
import { updatePositionParent } from '@/lib/contracts/people/hierarchy';
import { publish } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import type { Caller } from '@/lib/server/auth/caller';
import { packageRoot } from '@/lib/server/package-root';
import type { Dispatcher } from '@/lib/server/rpc/dispatcher';
import { accounts, tenants } from './cast';

function filesOf(name: string) {
  const folder = join(packageRoot, 'prisma', 'demo', name);
  return readdirSync(folder).map((file) => ({ name: file, content: readFileSync(join(folder, file), 'utf8') }));
}

// A first start that was cut short may have made some of the records already.
export const unlessThere = (creation: Promise<unknown>) =>
  creation.catch((error) => (isPortalError(error, 'exists') ? undefined : Promise.reject(error)));

/** Fills the tenants through the portal's own operations, as their administrators would. */
export async function fillTenants({ call }: Dispatcher, callerOf: (email: string) => Promise<Caller>): Promise<void> {
  for (const tenant of tenants) {
    const admin = await callerOf(`access-admin@${tenant.hostName}.test`);
    for (const kind of ['role', 'position'] as const) {
      for (const [name, description] of Object.entries(tenant[`${kind}s`])) {
        await unlessThere(call(admin, principals[kind].create, { name, description }));
        for (const { email } of accounts.filter(
          (account) => account.hostName === tenant.hostName && account[`${kind}s`]?.includes(name),
        )) {
          await call(admin, principals[kind].addMember, { name, value: '', userId: (await callerOf(email)).userId });
        }
      }
    }
    for (const [name, parent] of Object.entries(tenant.tree)) {
      const { aggregateVersion } = await call(admin, principals.position.read, { name });
      await call(admin, updatePositionParent, { name, parents: [parent], aggregateVersion });
    }
    for (const { owner, ...api } of tenant.apis) {
      await unlessThere(call(await callerOf(owner), createApi, api));
      await call(admin, importApi, { apiId: api.apiId, files: filesOf(api.apiId) });
    }
    for (const file of tenant.resources ? filesOf(tenant.resources) : []) await call(admin, importAccess, { file });
    await call(admin, publish, {
      message: `First policy for ${tenant.apis.map(({ apiName }) => apiName).join(' and ')}`,
    });
  }
}
