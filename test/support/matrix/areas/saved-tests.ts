import { createPolicyTest } from '@/lib/contracts/saved-tests/tests';
import { rule } from '@/test/support/matrix/rule';

export const table = [
  rule(['access-admin'], 'getPolicyTest createPolicyTest updatePolicyTest deletePolicyTest getTestCoverage'),
];

const denied = (path) => ({ question: { request: { method: 'GET', path } }, expect: { allowed: false } });

export const samples = {
  getPolicyTest: () => ({}),
  getTestCoverage: () => ({}),
  createPolicyTest: ({ guarded }) => ({ ...guarded, ...denied('/new') }),
  updatePolicyTest: ({ testId }) => ({ testId, aggregateVersion: 1, name: 'Changed' }),
  deletePolicyTest: ({ testId }) => ({ testId, aggregateVersion: 1 }),
};

export async function seed({ tenant, tag, rows }) {
  const { testId } = await tenant.call(createPolicyTest, { ...rows.guarded, name: tag, ...denied('/orders') });
  return { testId };
}
