import { beforeAll, describe, expect, test, vi } from 'vitest';
import { createApiVersion, getApiVersion } from '@/lib/contracts/api';
import { getAuditEvent } from '@/lib/contracts/audit';
import { publish } from '@/lib/contracts/policy';
import { principals } from '@/lib/contracts/principal';
import { ownedRecords, records } from '@/lib/contracts/records/kinds';
import {
  getDeploymentInstanceLabel,
  getDeploymentRevisionLabel,
  getPositionLabel,
  getUserLabel,
} from '@/lib/contracts/records/labels';
import { recordLabels } from '@/lib/contracts/records/record-labels';
import { portalApi } from '@/lib/contracts/registry/portal-api';
import { startUpkeep } from '@/lib/server/db/upkeep';
import { createStore } from '@/lib/server/policy-store/store';
import { failure, withPortal } from '@/test/support/portal';
import { spec } from '@/test/support/shop';

const world = withPortal();
const { api, app, instance, schedule, deployment, platform } = records;

const samples = {
  api: (name) => ({ apiId: name, apiName: name }),
  app: (name) => ({ appId: name, appName: name }),
  instance: (name) => ({ instanceName: name }),
  workflow: (name) => ({ name, definition: 'steps: [review]' }),
  schema: (name) => ({ schemaId: name, schemaName: name, schemaBody: '{"maximum": 9007199254740993}' }),
  schedule: (name) => ({ scheduleName: name, frequencyTime: 5, frequencyUnit: 'MINUTES' }),
};

const make = (member, kind, name, more = {}) => member.call(kind.create, { ...samples[kind.entity](name), ...more });
const refOf = (kind, row) => ({ [kind.key]: row[kind.key], aggregateVersion: row.aggregateVersion });
const namesSeen = async (member, kind) => (await member.call(kind.list)).items.map((row) => row[kind.title]);
const eventsOf = async (tenant, contract) =>
  (await tenant.call(getAuditEvent, { filters: [{ id: 'serviceId', value: contract.id }] })).items;

/** A tenant in which `owner` and `teammate` hold the position `team`, and nobody holds `other`. */
async function office() {
  const tenant = await world.tenant();
  const [owner, teammate, stranger] = [await tenant.member(), await tenant.member(), await tenant.member()];
  for (const name of ['team', 'other']) await tenant.call(principals.position.create, { name });
  for (const { userId } of [owner, teammate]) {
    await tenant.call(principals.position.addMember, { name: 'team', userId });
  }
  return { tenant, owner, teammate, stranger, boss: await tenant.member('host-admin') };
}

async function withRevision() {
  const tenant = await world.tenant();
  await tenant.load([spec()]);
  const { revision } = await tenant.call(publish, { message: 'First' });
  const boss = await tenant.member('host-admin');
  const edge = await make(boss, instance, 'edge');
  return { tenant, boss, edge, values: { deploymentInstanceId: edge.instanceId, revision } };
}

// A tenant is slow to make, so the tests that cannot disturb each other share one.
let shared;
beforeAll(async () => {
  shared = await office();
});

test.each(Object.values(ownedRecords))('one $noun, from creation to deletion', async (kind) => {
  const { tenant, owner, teammate, stranger } = shared;
  const keeper = await tenant.member(`${kind.entity}-admin`);
  await make(owner, kind, 'own');
  let row = await make(owner, kind, 'shared', { ownerPositionId: 'team', ownerUserId: stranger.userId });
  const owners = { ownerUserId: owner.userId, ownerEmail: owner.email, ownerPositionId: 'team' };
  expect(row).toMatchObject({ ...samples[kind.entity]('shared'), ...owners, canChange: true, aggregateVersion: 1 });
  expect((await eventsOf(tenant, kind.create))[0]).toMatchObject({ entityId: row[kind.key], after: owners });
  expect(await owner.call(kind.list, { limit: 1 })).toMatchObject({ total: 2, items: [{ [kind.title]: 'own' }] });
  expect(await teammate.call(kind.list)).toMatchObject({ total: 1, items: [{ [kind.title]: 'shared' }] });
  expect(await stranger.call(kind.list)).toEqual({ total: 0, items: [] });

  const grab = { ...refOf(kind, row), ownerUserId: stranger.userId, ownerPositionId: null };
  for (const contract of [kind.read, kind.update, kind.transfer, kind.remove]) {
    expect(await failure(stranger.call(contract, grab))).toMatchObject({ statusCode: 404 });
  }
  for (const [field, value] of [
    ['ownerUserId', stranger.userId],
    ['ownerPositionId', 'other'],
    ['ownerPositionId', null],
  ]) {
    expect(await failure(teammate.call(kind.update, { ...row, [field]: value }))).toMatchObject({
      statusCode: 400,
      fields: [{ field, message: expect.stringContaining(kind.transfer.name) }],
    });
  }
  expect(await owner.call(kind.list, { active: false })).toEqual({ total: 0, items: [] });
  row = await teammate.call(kind.update, { ...row, [kind.title]: 'renamed' });
  expect(row).toMatchObject({ ...samples[kind.entity]('shared'), [kind.title]: 'renamed', ...owners });
  for (const contract of [kind.update, kind.transfer, kind.clear, kind.remove]) {
    expect(await failure(keeper.call(contract, grab))).toMatchObject({ statusCode: 409 });
  }

  row = await owner.call(kind.transfer, { ...refOf(kind, row), ownerUserId: stranger.userId });
  expect(row.canChange).toBe(false);
  expect(Object.keys(row).filter((name) => name.startsWith('owner'))).toEqual([]);
  expect([await namesSeen(teammate, kind), await namesSeen(stranger, kind)]).toEqual([[], ['renamed']]);
  const given = { ownerUserId: stranger.userId, ownerPositionId: null };
  expect(await eventsOf(tenant, kind.transfer)).toMatchObject([
    { actorId: owner.userId, before: owners, after: given },
  ]);

  expect(await failure(stranger.call(kind.clear, refOf(kind, row)))).toMatchObject({ statusCode: 403 });
  row = await keeper.call(kind.clear, refOf(kind, row));
  expect(await eventsOf(tenant, kind.clear)).toMatchObject([{ before: given, after: { ownerUserId: null } }]);
  expect([await namesSeen(stranger, kind), await namesSeen(keeper, kind)]).toEqual([[], ['own', 'renamed']]);
  await keeper.call(kind.remove, refOf(kind, row));
  expect(await namesSeen(keeper, kind)).toEqual(['own']);
});

describe('owners', () => {
  test('pages hold each owned row once, in order, whether or not a search narrows them', async () => {
    const { tenant, owner, teammate, boss } = await office();
    await tenant.call(principals.position.create, { name: 'desk' });
    await tenant.call(principals.position.addMember, { name: 'desk', userId: owner.userId });
    const makers = [[owner], [teammate, 'team'], [boss, 'other'], [owner, 'team'], [boss, 'desk'], [teammate], [owner]];
    for (const [n, [maker, ownerPositionId]] of makers.entries()) {
      await make(maker, schedule, `job${n}`, { ownerPositionId, frequencyTime: 9 - n });
    }
    const owned = ['job0', 'job1', 'job3', 'job4', 'job6'];
    for (const [sorting, names] of [
      [[], owned],
      [[{ id: 'frequencyTime' }], owned.toReversed()],
      [[{ id: 'scheduleName', desc: true }], owned.toReversed()],
    ]) {
      for (const input of [0, 2, 4, 6].flatMap((offset) => [{ offset }, { offset, globalFilter: 'job' }])) {
        const { total, items } = await owner.call(schedule.list, { ...input, sorting, limit: 2 });
        expect([total, items.map((row) => row.scheduleName)]).toEqual([5, names.slice(input.offset, input.offset + 2)]);
      }
    }
    expect((await owner.call(schedule.list, { offset: 2 ** 31 - 1 })).items).toEqual([]);
  });

  test("another host's user or position gets the answer that an unknown one gets", async () => {
    const [{ boss, owner, tenant }, theirs] = [await office(), await world.tenant()];
    const ref = refOf(app, await make(owner, app, 'a'));
    const refusal = (target) => failure(boss.call(app.transfer, { ...ref, ...target }));
    const unknown = [await refusal({ ownerUserId: crypto.randomUUID() }), await refusal({ ownerPositionId: 'far' })];
    await theirs.call(principals.position.create, { name: 'far' });
    expect(unknown).toMatchObject([{ fields: [{ field: 'ownerUserId' }] }, { fields: [{ field: 'ownerPositionId' }] }]);
    expect([await refusal({ ownerUserId: theirs.admin.userId }), await refusal({ ownerPositionId: 'far' })]).toEqual(
      unknown,
    );
    expect(await refusal({ ownerUserId: 'not an id' })).toEqual(unknown[0]);
    expect(await refusal({})).toMatchObject({ statusCode: 400 });
    expect(await eventsOf(tenant, app.transfer)).toEqual([]);
  });

  test('a disabled user is neither offered nor accepted', async () => {
    const { boss, stranger } = await office();
    await world.portal.database.prisma.hostUser.updateMany({
      where: { userId: stranger.userId },
      data: { locked: true },
    });
    const { total, items } = await boss.call(getUserLabel);
    expect(total).toBe(4);
    expect(items).toContainEqual({ id: boss.userId, label: boss.email });
    const input = { ...refOf(app, await make(boss, app, 'a')), ownerUserId: stranger.userId };
    expect(await failure(boss.call(app.transfer, input))).toMatchObject({ statusCode: 400 });
  });

  test('an owner names only a position that they hold or that it has, and an administrator any', async () => {
    const { owner, teammate, boss } = await office();
    const offered = async (member) =>
      (await member.call(getPositionLabel, { entity: 'app' })).items.map(({ id }) => id);
    expect([await offered(owner), await offered(boss)]).toEqual([['team'], ['other', 'team']]);
    const toOther = { ...refOf(app, await make(owner, app, 'a')), ownerUserId: owner.userId, ownerPositionId: 'other' };
    expect(await failure(owner.call(app.transfer, toOther))).toMatchObject({ fields: [{ field: 'ownerPositionId' }] });
    await boss.call(app.transfer, toOther);
    await owner.call(app.transfer, { ...toOther, aggregateVersion: 2, ownerUserId: teammate.userId });
    expect((await teammate.call(app.list)).items).toMatchObject([{ ownerPositionId: 'other' }]);
  });

  test('a reader who may not change a row cannot learn its owner', async () => {
    const { tenant, owner } = await office();
    await make(owner, api, 'a', { ownerPositionId: 'team' });
    const [row] = (await tenant.call(api.list)).items;
    expect(row.canChange).toBe(false);
    expect(JSON.stringify([row, await tenant.call(api.read, { apiId: 'a' })])).not.toMatch(/owner/);
    for (const globalFilter of ['team', owner.email]) {
      expect((await tenant.call(api.list, { globalFilter })).total).toBe(0);
    }
    for (const id of ['ownerUserId', 'ownerEmail', 'ownerPositionId', 'canChange']) {
      for (const input of [{ sorting: [{ id }] }, { filters: [{ id, value: 'team' }] }]) {
        expect(await failure(tenant.call(api.list, input))).toMatchObject({ statusCode: 400 });
      }
    }
  });

  test("releasing a user clears them from every table, and leaves the position's share", async () => {
    const { tenant, owner, teammate, boss } = await office();
    const kinds = Object.values(ownedRecords);
    for (const kind of kinds) await make(owner, kind, 'a', { ownerPositionId: 'team' });
    await make(teammate, app, 'b', { ownerPositionId: 'team' });
    const caller = await boss.caller();
    const counts = await world.portal.database.prisma.$transaction(async (tx) => {
      const { ownership } = createStore({ tx, hostId: tenant.hostId }, caller, 'host');
      await ownership.release(owner.userId);
      return [await ownership.ownedByPosition('team'), await ownership.ownedByPosition('other')];
    });
    expect(counts).toMatchObject([kinds.map(({ entity }) => ({ entity, count: entity === 'app' ? 2 : 1 })), []]);
    const after = { ownerUserId: null, ownerPositionId: 'team' };
    for (const kind of kinds) {
      expect((await teammate.call(kind.list)).items[0]).toMatchObject({ ...after, aggregateVersion: 2 });
      expect(await eventsOf(tenant, kind.clear)).toMatchObject([{ before: { ownerEmail: owner.email }, after }]);
    }
  });

  test("the portal's own API is not a record", async () => {
    const { boss } = await office();
    const input = { apiId: portalApi.apiId, aggregateVersion: 1, ownerUserId: boss.userId };
    for (const contract of [api.read, api.update, api.transfer, api.clear, api.remove]) {
      expect(await failure(boss.call(contract, input))).toMatchObject({ statusCode: 404 });
    }
    expect((await boss.call(api.list)).total).toBe(0);
  });
});

describe('fields', () => {
  test('bad input names the field, the line and the cause', async () => {
    const member = await shared.tenant.member();
    for (const [entity, field, value, message] of [
      ['workflow', 'definition', 'a: 1\nb: 2\na: 3', /^Line 3, column 1: The key "a" is repeated/],
      ['workflow', 'definition', '{\n"a": 1\n"b": 2}', /^Line 3, column 1: /],
      ['workflow', 'definition', 'just words', /not a map or a list/],
      ['workflow', 'definition', ' \n', /Fill this in/],
      ['schema', 'schemaBody', 'type: object', /^Line 1, column 1: /],
      ['schema', 'schemaBody', '{\r\n  "a": 1,\r\n}', /^Line 3, column 1: /],
      ['schedule', 'eventData', '{"a": 1, "a": 2}', /^Line 1, column 10: .* repeated/],
      ['schedule', 'frequencyTime', 0, /whole number from 1/],
      ['schedule', 'frequencyTime', 1.5, /whole number from 1/],
      ['schedule', 'frequencyUnit', 'WEEKS', /SECONDS, MINUTES, HOURS, DAYS/],
      ['schedule', 'startTs', '2030-02-30T00:00:00Z', /date and time/],
      ['schedule', 'startTs', '0000-01-01T00:00:00Z', /1970/],
      ['schedule', 'startTs', '9999-12-31T23:00:00-05:00', /9999/],
    ]) {
      expect(await failure(make(member, records[entity], 'a', { [field]: value }))).toMatchObject({
        statusCode: 400,
        description: expect.stringContaining(field),
        fields: [{ field, message: expect.stringMatching(message) }],
      });
    }
  });

  test('an update is checked too, and changes only the fields that it names', async () => {
    const member = await shared.tenant.member();
    const row = await make(member, schedule, 'a', { startTs: '2030-01-01T09:00:00+02:00', eventData: '{}' });
    expect(row.startTs).toBe('2030-01-01T07:00:00.000Z');
    const update = (changes) => member.call(schedule.update, { ...refOf(schedule, row), ...changes });
    expect(await failure(update({ eventData: '{' }))).toMatchObject({ fields: [{ field: 'eventData' }] });
    expect(await update({ startTs: null })).toMatchObject({ startTs: null, eventData: '{}', frequencyTime: 5 });
    expect((await member.call(schedule.list)).items[0]).not.toHaveProperty('eventData');
  });

  test('an id or a name is taken within a host only', async () => {
    const [member, abroad] = [await shared.tenant.member(), await (await world.tenant()).member()];
    for (const kind of [app, instance, records.workflow]) {
      await make(member, kind, 'a');
      await make(abroad, kind, 'a');
      expect(await failure(make(member, kind, 'a'))).toMatchObject({ code: 'ERR19002' });
    }
    await make(member, records.workflow, 'a', { version: '2' });
    const rename = { ...refOf(instance, await make(member, instance, 'b')), instanceName: 'a' };
    expect(await failure(member.call(instance.update, rename))).toMatchObject({ fields: [{ field: 'instanceName' }] });
  });
});

test('a deployment joins an instance and a revision of its own host, and keeps the instance', async () => {
  const [{ tenant, boss, edge, values }, theirs] = [await withRevision(), await withRevision()];
  const deployer = await tenant.member('deployment-admin');
  expect((await deployer.call(getDeploymentInstanceLabel)).items).toEqual([{ id: edge.instanceId, label: 'edge' }]);
  expect((await deployer.call(getDeploymentRevisionLabel)).items[0].label).toBe(`${values.revision}: First`);
  const refusal = (wrong) => failure(deployer.call(deployment.create, { ...values, ...wrong }));
  expect(await refusal({ deploymentInstanceId: theirs.edge.instanceId })).toEqual(
    await refusal({ deploymentInstanceId: crypto.randomUUID() }),
  );
  expect(await refusal({ revision: 99 })).toMatchObject({ fields: [{ field: 'revision' }] });

  const row = await deployer.call(deployment.create, values);
  const found = await deployer.call(deployment.list, { globalFilter: 'EDG', sorting: [{ id: 'instanceName' }] });
  expect(found.items).toMatchObject([{ instanceName: 'edge', revisionMessage: 'First', canChange: true }]);
  expect(await failure(theirs.boss.call(deployment.read, row))).toMatchObject({ statusCode: 404 });
  expect(await failure(boss.call(instance.remove, refOf(instance, edge)))).toMatchObject({
    statusCode: 409,
    description: `The instance "${edge.instanceId}" has deployments. Delete them first.`,
  });
  await deployer.call(deployment.remove, row);
  await boss.call(instance.remove, refOf(instance, edge));
});

test("a platform is every admin's, and its credentials are write-only", async () => {
  const [home, other] = [shared.tenant, await world.tenant()];
  const [admin, colleague] = [await home.member('admin'), await other.member('admin')];
  const stored = async () => (await world.portal.database.prisma.platform.findFirstOrThrow()).credentials;
  const row = await admin.call(platform.create, { platformName: 'cluster', credentials: 'hush-1' });
  const renamed = await colleague.call(platform.update, { ...refOf(platform, row), platformName: 'shared' });
  expect(await stored()).toBe('hush-1');
  const changed = await admin.call(platform.update, { ...refOf(platform, renamed), credentials: 'hush-2' });
  expect(await stored()).toBe('hush-2');
  expect(changed.hasCredentials).toBe(true);
  expect((await admin.call(platform.list, { globalFilter: 'hush' })).total).toBe(0);
  const inAddress = await failure(
    admin.call(platform.create, { platformName: 'b', clientUrl: 'https://a:hush@b.test' }),
  );
  const { rows: events } = await world.portal.database.pool.query('SELECT e::text FROM "AuditEvent" e');
  const said = JSON.stringify([row, renamed, changed, inAddress, await admin.call(platform.list), events]);
  expect(said).toContain('credentialsChanged');
  expect(said).not.toContain('hush');
  const cleared = await admin.call(platform.update, { ...refOf(platform, changed), credentials: '' });
  expect(cleared.hasCredentials).toBe(false);
});

test('no list makes a query per row', async () => {
  const { tenant, boss, values } = await withRevision();
  const admin = await tenant.member('admin');
  const owners = [await tenant.member(), await tenant.member(), await tenant.member()];
  await tenant.call(principals.position.create, { name: 'team' });
  for (const [n, owner] of owners.entries()) {
    await tenant.call(principals.position.addMember, { name: 'team', userId: owner.userId });
    for (const kind of Object.values(ownedRecords)) await make(owner, kind, `row${n}`, { ownerPositionId: 'team' });
    await boss.call(deployment.create, values);
    await admin.call(platform.create, { platformName: `row${n}` });
  }

  // The embedded database has one connection, so this one carries every query.
  const connection = await world.portal.database.pool.connect();
  connection.release();
  const queries = vi.spyOn(connection, 'query');
  async function queriesFor(member, list, limit) {
    queries.mockClear();
    expect((await member.call(list, { limit })).items).toHaveLength(limit);
    return queries.mock.calls.length;
  }
  const lists = [
    ...Object.values(ownedRecords).map(({ list }) => [owners[0], list]),
    ...[...Object.values(records).map(({ list }) => list), getUserLabel].map((list) => [admin, list]),
  ];
  for (const [member, list] of lists) {
    const forOne = await queriesFor(member, list, 1);
    expect(forOne).toBeGreaterThan(0);
    expect(await queriesFor(member, list, 3), list.id).toBe(forOne);
  }
  queries.mockRestore();
});

test('the embedded database gathers the statistics of a table that has grown', async () => {
  const { pool } = world.portal.database;
  await pool.query('CREATE TABLE "Grown" AS SELECT generate_series(1, 5000) AS n');
  const stop = await startUpkeep(pool);
  await stop();
  const { rows } = await pool.query(`SELECT reltuples FROM pg_class WHERE relname = 'Grown'`);
  expect(rows).toEqual([{ reltuples: 5000 }]);
});

test('pick lists and the list of versions reach only what the caller owns', async () => {
  const { owner, stranger } = await office();
  for (const { kind, contract } of recordLabels) {
    const row = await make(owner, kind, 'mine');
    await make(stranger, kind, 'theirs');
    expect(await owner.call(contract)).toEqual({ total: 1, items: [{ id: row[kind.key], label: 'mine' }] });
  }
  const version = { apiId: 'mine', apiVersion: '1' };
  for (const apiId of ['mine', 'more']) await owner.call(createApiVersion, { ...version, apiId });
  expect(await owner.call(getApiVersion, { apiId: 'mine' })).toEqual({ total: 1, items: [version] });
  expect(await stranger.call(getApiVersion, { apiId: 'mine' })).toEqual({ total: 0, items: [] });
});
