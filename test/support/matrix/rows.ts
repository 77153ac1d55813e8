import { onboardUser } from '@/lib/contracts/accounts/invitations';
import { lockUser } from '@/lib/contracts/accounts/users';
import { getAccessConfig, importApi } from '@/lib/contracts/api';
import { getAuditEvent } from '@/lib/contracts/audit';
import { createApiEndpoint } from '@/lib/contracts/endpoint';
import { publish } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { ownedRecords, records } from '@/lib/contracts/records/kinds';
import { createRule } from '@/lib/contracts/rule';
import { createSsoMapping } from '@/lib/contracts/sso/mappings';
import { createUserToken } from '@/lib/contracts/user';
import { byRole, grantedTo, ruleFile, spec } from '@/test/support/shop';
import { areas } from './areas';

export const newRecord = {
  api: (name) => ({ apiId: name, apiName: name }),
  app: (name) => ({ appId: name, appName: name }),
  instance: (name) => ({ instanceName: name }),
  workflow: (name) => ({ name, definition: 'steps: [review]' }),
  schema: (name) => ({ schemaId: name, schemaName: name, schemaBody: '{}' }),
  schedule: (name) => ({ scheduleName: name, frequencyTime: 5, frequencyUnit: 'MINUTES' }),
  platform: (name) => ({ platformName: name }),
};

/** Nobody signs in with it, so its issuer is never called. */
export const newProvider = (providerId) => ({
  providerId,
  name: providerId,
  issuer: `https://${providerId}.example.test`,
  clientId: 'portal',
  clientSecret: 'secret',
});

export const valueFor = (kind) => (kind === 'attribute' ? 'north' : '');

export async function ownedRows(owner, tag, ownerPositionId) {
  const rows = {};
  for (const [entity, kind] of Object.entries(ownedRecords)) {
    rows[entity] = await owner.call(kind.create, { ...newRecord[entity](`${tag}-owned`), ownerPositionId });
  }
  const version = { apiId: rows.api.apiId, apiVersion: '1' };
  await owner.call(importApi, { ...version, files: [spec()] });
  const { endpointId } = await owner.call(createApiEndpoint, { ...version, endpoint: '/notes@get' });
  const { tokenId } = await owner.call(createUserToken, { name: `${tag}-owned` });
  return { ...rows, api: await owner.call(records.api.read, rows.api), version, endpointId, tokenId };
}

/** Of each kind, `used` has a member and a grant, and `spare` has neither. */
async function policyRows({ call }, tag, userId) {
  const [used, spare, ruleId] = [`${tag}-used`, `${tag}-spare`, `${tag}-rule`];
  const guarded = { apiId: `${tag}-guarded`, apiVersion: '1' };
  for (const [kind, { create, addMember }] of Object.entries(principals)) {
    for (const name of [used, spare]) await call(create, { name });
    await call(addMember, { name: used, userId, value: valueFor(kind) });
  }
  await call(importApi, { ...guarded, files: [spec(), ruleFile({ '/orders@get': grantedTo(used) })] });
  const granted = (await call(createApiEndpoint, { ...guarded, endpoint: '/granted@get' })).endpointId;
  const plain = await call(createApiEndpoint, { ...guarded, endpoint: '/plain@get' });
  for (const [kind, { addPermission }] of Object.entries(principals)) {
    await call(addPermission, { name: used, endpointId: granted, value: valueFor(kind) });
  }
  await call(createRule, { ...byRole, ruleId });
  const { revision } = await call(publish, { message: tag });
  await call(createApiEndpoint, { ...guarded, endpoint: '/unpublished@get' });
  return { used, spare, ruleId, guarded, granted, plain, revision, settings: await call(getAccessConfig, guarded) };
}

/** One row of every kind in a tenant, each with `tag` in its name. `owner` owns those that can be owned. */
export async function stock(tenant, tag, owner, ownerPositionId) {
  const [keeper, user, disabled] = [await tenant.member('host-admin'), await tenant.member(), await tenant.member()];
  const policy = await policyRows(tenant, tag, user.userId);
  const mapping = { providerId: 'shared', providerGroup: tag, kind: 'role', name: policy.used };
  await tenant.call(createSsoMapping, mapping);
  await keeper.call(lockUser, disabled);
  const { invitationId } = await keeper.call(onboardUser, { email: `${tag}@example.test` });
  const target = await keeper.call(records.instance.create, newRecord.instance(`${tag}-target`));
  const deployed = { deploymentInstanceId: target.instanceId, revision: policy.revision };
  const deployment = await keeper.call(records.deployment.create, deployed);
  const [{ eventId }] = (await keeper.call(getAuditEvent, { limit: 1 })).items;
  const rows = {
    ...{ hostId: tenant.hostId, userId: user.userId, disabledId: disabled.userId, invitationId, eventId },
    ...{ ...policy, email: user.email, mapping, deployed, deployment },
    ...(await ownedRows(owner, tag, ownerPositionId)),
  };
  for (const { seed } of areas) Object.assign(rows, await seed({ tenant, tag, owner, keeper, user, rows }));
  return rows;
}
