import type { VersionRef } from '@/lib/contracts/fields';
import type { ListInput } from '@/lib/contracts/lists';
import type { RuleRow } from '@/lib/contracts/rule';
import { isStandardRule } from '@/lib/policy/document/standard-rules';
import type { Phase, RuleAction, RuleBody } from '@/lib/policy/document/types';
import { editKeys } from '@/lib/policy/pending/keys';
import { insertRows } from '@/lib/server/db/insert-rows';
import type { Prisma } from '@/lib/server/generated/client';
import type { Bound } from './bound';
import { found } from './checks';
import { paging } from './paging';

const include = { actions: { orderBy: { position: 'asc' } } } as const;
type Row = Prisma.RuleGetPayload<{ include: typeof include }>;

const toBody = ({
  ruleId,
  ruleName,
  ruleType,
  ruleDesc,
  version,
  common,
  profile,
  expression,
  actions,
}: Row): RuleBody => ({
  ...{ ruleId, ruleName, ruleDesc, version, common, profile, expression },
  ruleType: ruleType as Phase,
  actions: actions.map(
    ({ kind, rowExpression }) => (rowExpression === null ? { kind } : { kind, rowExpression }) as RuleAction,
  ),
});

export function ruleStore({ tx, hostId, edited }: Bound) {
  async function rows(args: Pick<Prisma.RuleFindManyArgs, 'where' | 'orderBy' | 'skip' | 'take'>): Promise<RuleRow[]> {
    const rules = await tx.rule.findMany({ ...args, include });
    const ruleId = { in: rules.map((rule) => rule.ruleId) };
    const counts = await tx.endpointRule.groupBy({
      by: ['ruleId'],
      where: { hostId, ruleId, endpoint: { listed: true } },
      _count: true,
    });
    const uses = new Map(counts.map((count) => [count.ruleId, count._count]));
    return rules.map((row) => {
      const body = toBody(row);
      const facts = { standard: isStandardRule(row.ruleId), uses: uses.get(row.ruleId) ?? 0 };
      return {
        ...body,
        ...facts,
        body,
        updatedAt: row.updatedAt.toISOString(),
        aggregateVersion: row.aggregateVersion,
      };
    });
  }

  const find = async (ruleId: string) => (await rows({ where: { hostId, ruleId } }))[0];

  return {
    find,
    get: async (ruleId: string) => found(await find(ruleId), `Rule "${ruleId}"`),

    /** Every rule of the host, by id. */
    async library(): Promise<Map<string, RuleBody>> {
      return new Map((await tx.rule.findMany({ where: { hostId }, include })).map((row) => [row.ruleId, toBody(row)]));
    },

    async usedOutside({ apiId, apiVersion }: VersionRef): Promise<Set<string>> {
      const where = { hostId, uses: { some: { endpoint: { NOT: { apiId, apiVersion } } } } };
      return new Set((await tx.rule.findMany({ where, select: { ruleId: true } })).map(({ ruleId }) => ruleId));
    },

    async list(input: ListInput<'ruleId' | 'ruleName' | 'ruleType' | 'updatedAt'>) {
      const { AND, page } = paging(input, {
        columns: { ruleId: 'text', ruleName: 'text', ruleType: 'text', updatedAt: 'time' },
        order: [['ruleId', 'asc']],
      });
      const where = { hostId, AND };
      return { total: await tx.rule.count({ where }), items: await rows({ where, ...page }) };
    },

    async listUses(ruleId: string, input: ListInput<'endpoint' | 'apiId' | 'apiVersion'>) {
      const { AND, page } = paging(input, {
        columns: { endpoint: 'text', apiId: 'text', apiVersion: 'text' },
        order: [
          ['apiId', 'asc'],
          ['apiVersion', 'asc'],
          ['endpoint', 'asc'],
        ],
      });
      const where = { hostId, listed: true, rules: { some: { ruleId } }, AND };
      return { total: await tx.endpoint.count({ where }), items: await tx.endpoint.findMany({ where, ...page }) };
    },

    /** Creates or replaces rules, in a fixed number of statements. */
    async save(rules: readonly RuleBody[]) {
      if (rules.length === 0) return;
      const ids = rules.map(({ ruleId }) => ruleId);
      await tx.$executeRaw`DELETE FROM "RuleAction" WHERE "hostId" = ${hostId}::uuid AND "ruleId" = ANY(${ids}::text[])`;
      await tx.$executeRaw`UPDATE "Rule" SET "aggregateVersion" = "aggregateVersion" + 1
        WHERE "hostId" = ${hostId}::uuid AND "ruleId" = ANY(${ids}::text[])`;
      const updatedAt = new Date();
      await insertRows(
        tx,
        'Rule',
        rules.map(({ actions: _, ...rule }) => ({ ...rule, hostId, updatedAt })),
        ['hostId', 'ruleId'],
      );
      const actions = rules.flatMap(({ ruleId, actions }) =>
        actions.map((action, position) => ({ hostId, ruleId, position, rowExpression: null, ...action })),
      );
      await insertRows(tx, 'RuleAction', actions);
      await edited?.(ids.map(editKeys.rule));
    },

    async remove(ruleId: string) {
      await tx.rule.deleteMany({ where: { hostId, ruleId } });
    },
  };
}
