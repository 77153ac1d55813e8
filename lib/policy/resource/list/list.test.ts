import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { compilePolicy, toPrismaWhere, toSql } from '@/lib/policy';
import { accessArbitrary, NOON, plainConditions, resourceProperties, subjectArbitrary } from '@/test/support/access';
import { openTestDatabase } from '@/test/support/database';

const compile = (access) => compilePolicy({ access }, { now: () => NOON });
const allowing = (...conditions) => compile({ policies: [{ name: 'p', effect: 'allow', conditions }] });
const kim = { id: 'kim', email: 'kim@x.test' };
const filterFor = (...conditions) => allowing(...conditions).getAccessibleResources(kim, 'doc', 'read');

test('the arguments may come in a row or as a check, and the filter is plain data', () => {
  const policy = allowing('resource.owner == subject.email', 'context.ok');
  const filter = policy.getAccessibleResources(kim, 'doc', 'read', { ok: true });
  for (const type of [{ resource: { type: 'doc', owner: 'x' } }, { resourceType: 'doc' }, { resource_type: 'doc' }]) {
    expect(policy.getAccessibleResources({ subject: kim, action: 'read', context: { ok: true }, ...type })).toEqual(
      filter,
    );
  }
  const stored = JSON.parse(JSON.stringify(filter));
  expect(toSql(stored, { table: 'd', columns: { owner: 'owner"s' }, firstParameter: 3 })).toEqual({
    text: '"d"."owner""s" = $3::text',
    values: ['kim@x.test'],
  });
  expect(toPrismaWhere(stored, { columns: { owner: 'ownerEmail' } })).toEqual({ ownerEmail: { equals: 'kim@x.test' } });
});

test('all and none need no query, and a malformed query is none', () => {
  expect([filterFor('true').kind, filterFor('subject.missing').kind]).toEqual(['all', 'none']);
  expect(allowing('true').getAccessibleResources({ subject: kim, action: 'read' })).toMatchObject({
    kind: 'none',
    reason: 'The check is malformed: "resource.type" must be text.',
  });
});

test.each([
  'resource.name.matches("^a")',
  'size(resource.tags) > 1',
  'resource.meta.level == 1',
  'resource.host IN ["10.0.0.0/8"]',
  '"10.0.0.1" IN resource.nets',
  'resource.n == 9007199254740993',
])('%s is reported, and the adapters refuse it', (condition) => {
  const filter = filterFor(condition);
  expect(filter.untranslated).toEqual([{ policy: 'p', condition, reason: expect.any(String) }]);
  for (const adapter of [toSql, toPrismaWhere]) expect(() => adapter(filter)).toThrow(`Policy "p", ${condition}`);
  expect(filterFor(condition, 'false').untranslated).toEqual([]);
});

test("another engine's policy, and what Prisma cannot say, are reported", () => {
  const policy = compile({ policies: [{ name: 'p', effect: 'allow', engine: 'opa' }] });
  expect(policy.getAccessibleResources(kim, 'doc', 'read').untranslated).toMatchObject([{ policy: 'p' }]);
  expect(() => toPrismaWhere(filterFor('resource.name < "b"'))).toThrow('does not order text');
  expect(() => toPrismaWhere(filterFor('resource.level < 1.5'))).toThrow('may round');
});

describe('in a database', () => {
  const rows = fc.sample(fc.record(resourceProperties), 60).map((row, index) => ({ id: `r${index}`, ...row }));
  const types = {
    owner: 'text',
    team_id: 'text',
    level: 'integer',
    secret: 'boolean',
    tags: 'text[]',
    expires: 'time',
  };
  const columns = {
    ...Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }])),
    nowhere: null,
  };

  // Prisma needs a generated model, so one of the portal's own stands in for an application's.
  const model = {
    id: { name: 'key', type: 'text' },
    owner: { name: 'policy', type: 'text' },
    team_id: { name: 'resourceId', type: 'text' },
    tags: { name: 'deniedUsers', type: 'text[]' },
    level: { name: 'aggregateVersion', type: 'integer', required: true },
    secret: { name: 'active', type: 'boolean', required: true },
    expires: { name: 'createdAt', type: 'time', required: true },
  };
  const filled = rows.map((row) => ({
    ...row,
    level: row.level ?? 1,
    secret: !!row.secret,
    expires: row.expires ?? new Date(0),
  }));
  let database;

  beforeAll(async () => {
    database = await openTestDatabase();
    const { pool, prisma } = database;
    await pool.query(
      'CREATE TABLE docs (id text, owner text, team_id text, level int, secret boolean, tags text[], expires timestamptz)',
    );
    await pool.query('INSERT INTO docs SELECT * FROM json_populate_recordset(NULL::docs, $1)', [JSON.stringify(rows)]);
    await pool.query('ALTER TABLE "ResourceRule" DROP CONSTRAINT "ResourceRule_hostId_fkey"');
    const data = filled.map((row) => ({
      ...{ hostId: randomUUID(), itemId: randomUUID(), resourceType: '', createdBy: '', updatedAt: new Date(0) },
      ...Object.fromEntries(Object.entries(model).map(([property, { name }]) => [name, row[property] ?? undefined])),
    }));
    await prisma.resourceRule.createMany({ data });
  });
  afterAll(() => database.close());

  async function bySql(filter, options = { columns }) {
    const { text, values } = toSql(filter, options);
    return (await database.pool.query(`SELECT id FROM docs WHERE ${text}`, values)).rows.map(({ id }) => id).sort();
  }

  const extra = fc.record({
    resource: fc.constantFrom(undefined, { type: 'doc', id: 'r1' }, { type: 'doc', id: 'r7' }, { type: 'note' }),
    held: fc.constantFrom({ role: 'editor' }, { permission: 'docs.read' }),
  });

  /** Runs `compare` on a filter and on the ids among `stored` that `checkAccess` allows. */
  async function forAnyPolicy(atoms, stored, compare, numRuns) {
    const arbitraries = [accessArbitrary(atoms), subjectArbitrary, fc.array(extra, { maxLength: 1 })];
    let partial = 0;
    const property = fc.asyncProperty(...arbitraries, async (access, subject, held) => {
      const policy = compile(access);
      const options = { extras: held.map(({ resource, held }) => ({ resource, ...held, source: 'a grant' })) };
      const query = { subject, action: 'read', resource: { type: 'doc' } };
      const allowed = stored.filter(
        (row) => policy.checkAccess({ ...query, resource: { type: 'doc', ...row } }, options).allowed,
      );
      if (allowed.length % stored.length > 0) partial++;
      await compare(policy.getAccessibleResources(query, options), allowed.map(({ id }) => id).sort());
    });
    await fc.assert(property, { numRuns });
    expect(partial).toBeGreaterThan(numRuns / 10);
  }

  test('SQL selects exactly what checkAccess allows', async () => {
    const atoms = [...plainConditions, 'resource.owner < "Lee"', 'resource.owner >= "l"', 'resource.secret > false'];
    await forAnyPolicy(atoms, rows, async (filter, allowed) => expect(await bySql(filter)).toEqual(allowed), 200);
  });

  test('Prisma selects exactly what checkAccess allows', async () => {
    const asRead = filled.map((row) => ({ ...row, tags: row.tags ?? [] }));
    const compare = async (filter, allowed) => {
      const where = { AND: [{ createdBy: '' }, toPrismaWhere(filter, { columns: { ...model, nowhere: null } })] };
      const found = await database.prisma.resourceRule.findMany({ where, select: { key: true } });
      expect(found.map(({ key }) => key).sort()).toEqual(allowed);
    };
    await forAnyPolicy(plainConditions, asRead, compare, 150);
  });

  test('leaving out what is untranslated never selects more', async () => {
    const atoms = ['size(resource.tags) > 0', 'resource.owner.matches("^k")', 'resource.secret', 'resource.level < 2'];
    const compare = async (filter, allowed) =>
      expect(allowed).toEqual(expect.arrayContaining(await bySql(filter, { columns, untranslated: 'exclude' })));
    await forAnyPolicy(atoms, rows, compare, 60);
  });

  test('two properties are compared', async () => {
    const expected = rows.filter(({ owner, team_id }) => owner && team_id).map(({ id }) => id);
    expect(await bySql(filterFor('NOT resource.owner <= resource.team_id'))).toEqual(expected.sort());
  });

  test('with no declared types, a value of another type is refused and never converted', async () => {
    const expected = rows.filter(({ level, tags }) => level === 1 && !tags?.includes('hot')).map(({ id }) => id);
    expect(await bySql(filterFor('resource.level IN [1, 9]', 'NOT resource.has_tag("hot")'), {})).toEqual(
      expected.sort(),
    );
    await expect(bySql(filterFor('resource.level == "1"'), {})).rejects.toThrow('operator does not exist');
  });
});
