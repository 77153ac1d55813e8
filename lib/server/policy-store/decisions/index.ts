import type { DecisionSelection, DecisionSettings } from '@/lib/contracts/decisions/log';
import { isDecisionId, timeOfId } from '@/lib/policy/distribution/decision-id';
import { readSettings } from '@/lib/server/decision-log/settings';
import type { Bound } from '@/lib/server/policy-store/bound';
import { found } from '@/lib/server/policy-store/checks';
import { chartDecisions } from './chart';
import { fromRow, listDecisions } from './list';
import { readReplayed, type Stretch } from './replayed';
import { containing } from './selection';

const MOST_NAMES = 50;

function decisionStore(bound: Bound) {
  const { tx, hostId } = bound;

  /** The time of the oldest decision that is kept, in the host or for one API. */
  async function since(apiId?: string): Promise<Date | undefined> {
    const where = { hostId, apiId };
    const row = await tx.decision.findFirst({ where, orderBy: { decisionId: 'asc' }, select: { decisionId: true } });
    return row ? new Date(timeOfId(row.decisionId)) : undefined;
  }

  return {
    hostId,
    since,
    list: (input: Parameters<typeof listDecisions>[1]) => listDecisions(bound, input),
    chart: async (selection: DecisionSelection) => chartDecisions(bound, selection, (await since())?.getTime()),
    toReplay: (stretch: Stretch) => readReplayed(bound, stretch),

    async get(decisionId: string) {
      const where = { hostId_decisionId: { hostId, decisionId } };
      return fromRow(found(isDecisionId(decisionId) ? await tx.decision.findUnique({ where }) : null, 'The decision'));
    },

    async names(field: 'caller' | 'target' | 'apiId', search: string) {
      const rows = await tx.$queryRaw<{ name: string }[]>`
        SELECT name FROM "DecisionName" WHERE "hostId" = ${hostId}::uuid AND field = ${field} AND name <> ''
        AND name ${containing(search)} ORDER BY "lastHour" DESC, name LIMIT ${MOST_NAMES}`;
      return rows.map(({ name }) => name);
    },

    settings: () => readSettings(tx, hostId),

    async saveSettings(settings: DecisionSettings) {
      await tx.decisionSetting.upsert({ where: { hostId }, create: { ...settings, hostId }, update: settings });
    },
  };
}

export const decisionStores = (bound: Bound) => ({ decisions: decisionStore(bound) });
