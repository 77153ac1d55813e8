import { randomUUID } from 'node:crypto';
import type { VersionRef } from '@/lib/contracts/fields';
import type { ListInput } from '@/lib/contracts/lists';
import type { TestRow } from '@/lib/contracts/saved-tests/tests';
import { parseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import type { PolicyTest } from '@/lib/policy/saved-tests/types';
import type { Caller } from '@/lib/server/auth/caller';
import { insertRows } from '@/lib/server/db/insert-rows';
import type { Prisma, PolicyTest as Row } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';
import { found, nextVersion } from '@/lib/server/policy-store/checks';
import { paging } from '@/lib/server/policy-store/paging';

const toTest = ({ hostId: _, question, expect, updatedAt, ...row }: Row): TestRow => ({
  ...row,
  question: parseJson(question) as TestRow['question'],
  expect: parseJson(expect) as TestRow['expect'],
  updatedAt: updatedAt.toISOString(),
});

/** Tests of resource policy belong to no version. */
const within = (ref?: VersionRef) => ({ apiId: ref?.apiId ?? null, apiVersion: ref?.apiVersion ?? null });

export function savedTestStores({ tx, hostId }: Bound, { email: authorEmail }: Caller) {
  const rows = async (where: Prisma.PolicyTestWhereInput) =>
    (await tx.policyTest.findMany({ where: { ...where, hostId }, orderBy: { name: 'asc' } })).map(toTest);

  const tests = {
    all: () => rows({}),
    of: (ref?: VersionRef) => rows(within(ref)),
    get: async (testId: string) => found((await rows({ testId }))[0], 'The test'),
    count: () => tx.policyTest.count({ where: { hostId } }),

    async list(input: ListInput<'name' | 'apiId' | 'apiVersion' | 'authorEmail' | 'updatedAt'>) {
      const { AND, page } = paging(input, {
        columns: { name: 'text', apiId: 'text', apiVersion: 'text', authorEmail: 'text', updatedAt: 'time' },
        order: [
          ['apiId', 'asc'],
          ['apiVersion', 'asc'],
          ['name', 'asc'],
        ],
      });
      const where = { hostId, AND };
      const items = (await tx.policyTest.findMany({ where, ...page })).map(toTest);
      return { total: await tx.policyTest.count({ where }), items };
    },

    /** Each replaces the test of its name, if there is one. It gives their ids. */
    async save(ref: VersionRef | undefined, given: readonly PolicyTest[]): Promise<string[]> {
      if (given.length === 0) return [];
      const where = { hostId, ...within(ref) };
      await tx.policyTest.deleteMany({ where: { ...where, name: { in: given.map(({ name }) => name) } } });
      const data = given.map(({ name, question, expect }) => ({
        ...{ ...where, testId: randomUUID(), name, authorEmail },
        ...{ question: stringifyJson(question), expect: stringifyJson(expect) },
      }));
      await insertRows(tx, 'PolicyTest', data);
      return data.map(({ testId }) => testId);
    },

    async update(testId: string, { name, expect }: Omit<PolicyTest, 'question'>) {
      const data = { name, expect: stringifyJson(expect), authorEmail, ...nextVersion };
      await tx.policyTest.updateMany({ where: { hostId, testId }, data });
    },

    async remove(testId: string) {
      await tx.policyTest.deleteMany({ where: { hostId, testId } });
    },
  };
  return { tests };
}
