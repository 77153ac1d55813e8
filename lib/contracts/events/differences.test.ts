import { expect, test } from 'vitest';
import { differencesOf, summaryOf } from './differences';
import { actionName, entityName } from './names';

const userId = '01964b05-5532-7c79-8cde-191dcbd421b8';
const lines = (entity, before, after) =>
  differencesOf({ entity, emails: { [userId]: 'ann@example.test' }, before, after }).map(Object.values);

test('only what differs is told, under the labels of the form', () => {
  const row = { instanceId: userId, instanceName: 'Edge', envTag: 'eu', environment: 'test' };
  expect(lines('instance', row, { ...row, envTag: 'us', environment: '' })).toEqual([
    ['Environment tag', 'eu', 'us'],
    ['Environment', 'test', ''],
  ]);
});

test('a user is named by their email, and an id that the server made is left out', () => {
  expect(lines('api', null, { tokenId: userId, ownerUserId: userId, newApi: true })).toEqual([
    ['Owner', '', 'ann@example.test'],
    ['New API', '', 'Yes'],
  ]);
});

test('grants and filters read as sentences, endpoint by endpoint', () => {
  const teller = { dimension: 'role', name: 'teller' };
  const entry = (key, more) => ({
    key,
    requestRules: ['r'],
    responseRules: [],
    grants: { role: { names: ['teller'] } },
    ...more,
  });
  const after = entry('/a@get', {
    grants: { user: { names: [userId] } },
    rows: [{ ...teller, conditions: [{ column: 'priority', operator: '<', value: '50' }] }],
    columns: [{ ...teller, mode: 'remove', columns: ['pin'] }],
  });
  expect(lines('policy', [entry('/a@get'), entry('/b@get')], [after, entry('/b@get')])).toEqual([
    ['/a@get › user ann@example.test', '', 'May call it'],
    ['/a@get › Rows for role teller', '', 'priority is below 50'],
    ['/a@get › Columns for role teller', '', 'every column but pin'],
    ['/a@get › role teller', 'May call it', ''],
  ]);
});

test('files and times read plainly', () => {
  const after = { files: [{ name: 'rule.yml', kind: 'rules' }], expiresAt: '2026-03-01T10:20:30.000Z' };
  expect(lines('api', null, after)).toEqual([
    ['Files', '', 'rule.yml'],
    ['Expires at', '', '2026-03-01 10:20:30 UTC'],
  ]);
});

test('a summary tells a change from a creation and a deletion', () => {
  const summary = (before, after) => summaryOf(differencesOf({ entity: 'user', emails: {}, before, after }));
  expect(summary({ locked: false }, { locked: true })).toBe('Disabled: No → Yes');
  expect(summary(null, { portalRoles: ['a', 'b'] })).toBe('Portal roles: a, b');
  expect(summary({ email: 'a' }, null)).toBe('Email: was a');
});

test.each([
  ['lightapi.net/service/transferApiOwner/0.1.0', 'Transferred API owner'],
  ['lightapi.net/role/deleteRoleUser/0.1.0', 'Removed role member'],
  ['lightapi.net/user/lockUser/0.1.0', 'Disabled user'],
  ['/portal/invitation/accept', 'Accepted an invitation'],
])('%s reads "%s"', (serviceId, words) => {
  expect(actionName(serviceId)).toBe(words);
});

test('a record goes by its name', () => {
  expect(entityName('schedule', { entityId: userId, before: { scheduleName: 'Nightly' } })).toBe('Nightly');
  expect(entityName('token', { entityId: userId, after: { name: 'ci' } })).toBe('ci');
});

test.each([
  ['policy', 'role/createRole', 'role/teller', 'teller'],
  ['policy', 'rule/updateRule', 'rule/a/b', 'a/b'],
  ['policy', 'policy/publish', 'revision/3', 'Revision 3'],
  ['policy', 'service/updateAccessConfig', 'role/1.0.0', 'role/1.0.0'],
  ['mapping', 'sso/createSsoMapping', `${userId}/staff`, 'staff'],
])('in %s, %s calls %s "%s"', (entity, name, entityId, words) => {
  expect(entityName(entity, { entityId }, `lightapi.net/${name}/0.1.0`)).toBe(words);
});
