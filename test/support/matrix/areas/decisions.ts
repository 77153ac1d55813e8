import { logRequests } from '@/test/support/decisions';
import { rule } from '@/test/support/matrix/rule';

export const table = [
  rule(
    ['access-admin'],
    `getDecision getFreshDecision getDecisionChart getDecisionFilter replayDecisions
    getDecisionSettings updateDecisionSettings`,
  ),
];

export const samples = {
  getDecision: () => ({}),
  getFreshDecision: ({ decisionId }) => ({ decisionId }),
  getDecisionChart: () => ({}),
  getDecisionFilter: () => ({ field: 'caller' }),
  replayDecisions: () => ({}),
  getDecisionSettings: () => ({}),
  updateDecisionSettings: () => ({ retentionDays: 7, aggregateVersion: 1 }),
};

export async function seed({ tenant, tag, rows }) {
  // Old enough that no server can still be about to write it.
  const request = { at: Date.now() - 60_000, claims: { sub: `${tag}-caller`, role: rows.used } };
  const [{ decisionId }] = await logRequests(tenant, [request], rows.guarded);
  return { decisionId };
}
