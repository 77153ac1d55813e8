import { setTimeout as sleep } from 'node:timers/promises';
import {
  getDecision,
  getDecisionChart,
  getDecisionFilter,
  getDecisionSettings,
  getFreshDecision,
  updateDecisionSettings,
} from '@/lib/contracts/decisions/log';
import { fieldError } from '@/lib/contracts/errors';
import { isDecisionId, timeOfId } from '@/lib/policy/distribution/decision-id';
import { LINGER_MS } from '@/lib/server/decision-log/queue';
import { requireCurrent } from '@/lib/server/policy-store/checks';
import { answer, type Handler, perform } from '@/lib/server/rpc/handler';

/** Makes a handler see every decision that this server has made so far. If they cannot be written, it sees the rest. */
export const afterFlush = (handler: Handler): Handler => ({
  ...handler,
  before: (_, { services, caller }) => services.decisions.flush(caller.hostId).catch(() => {}),
});

const IN_TRANSIT_MS = 10 * LINGER_MS;

const readOne: Handler = {
  ...answer(getFreshDecision, ({ decisionId }, { store }) => store.decisions.get(decisionId)),
  // A decision that was made a moment ago may still be in another server's buffer.
  async before(input, { services, caller: { hostId } }) {
    const { decisionId } = getFreshDecision.input.parse(input);
    if (!isDecisionId(decisionId)) return;
    await services.decisions.flush(hostId);
    const deadline = Math.min(timeOfId(decisionId), Date.now()) + IN_TRANSIT_MS;
    const isMissing = async () =>
      (await services.database.prisma.decision.count({ where: { hostId, decisionId } })) === 0;
    while (Date.now() < deadline && (await isMissing())) await sleep(LINGER_MS / 4);
  },
};

export const logHandlers = [
  afterFlush(answer(getDecision, (input, { store }) => store.decisions.list(input))),
  afterFlush(answer(getDecisionChart, (input, { store }) => store.decisions.chart(input))),
  readOne,
  answer(getDecisionFilter, async ({ field, search }, { store }) => ({
    names: await store.decisions.names(field, search.trim()),
  })),
  answer(getDecisionSettings, (_, { store }) => store.decisions.settings()),

  perform(updateDecisionSettings, async (input, { store }) => {
    const before = await store.decisions.settings();
    requireCurrent(before, input.aggregateVersion, "the log's settings");
    const after = {
      enabled: input.enabled ?? before.enabled,
      retentionDays: input.retentionDays ?? before.retentionDays,
      claims: [...new Set(input.claims ?? before.claims)],
      withheldClaims: [...new Set(input.withheldClaims ?? before.withheldClaims)],
      aggregateVersion: before.aggregateVersion + 1,
    };
    const both = after.claims.find((name) => after.withheldClaims.includes(name));
    if (both)
      throw fieldError('withheldClaims', `"${both}" is also among the claims to keep. Remove it from one list.`);
    await store.decisions.saveSettings(after);
    return { result: after, audit: { entityId: 'Decision log', before, after } };
  }),
];
