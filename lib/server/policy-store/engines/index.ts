import { z } from 'zod';
import { type EngineRow, type EngineSettings, engineKinds } from '@/lib/contracts/engines/registry';
import { fieldError } from '@/lib/contracts/errors';
import type { ListInput } from '@/lib/contracts/lists';
import type { Transaction } from '@/lib/server/db/database';
import { lockPortal } from '@/lib/server/db/locks';
import type { Engine } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';
import { found, nextVersion } from '@/lib/server/policy-store/checks';
import { paging } from '@/lib/server/policy-store/paging';

const kinds = z.enum(engineKinds);
const order: [string, 'asc'][] = [['engineId', 'asc']];
const typed = (row: Engine) => ({ ...row, kind: kinds.parse(row.kind) });

export const enginesWithSecrets = async (tx: Pick<Transaction, 'engine'>) =>
  new Map((await tx.engine.findMany()).map((row) => [row.engineId, typed(row)]));

/** Engines belong to no host, so only operations of the `admin` class may show more than `labels`. */
function engineStore({ tx }: Bound) {
  async function shown(rows: Engine[]): Promise<EngineRow[]> {
    const counts = await tx.$queryRaw<{ engineId: string | null; policies: number }[]>`
      SELECT engine::json->>'engineId' AS "engineId", count(*)::int AS policies
      FROM "AccessPolicy" WHERE engine LIKE '%"kind":"remote"%' GROUP BY 1`;
    const named = new Map(counts.map(({ engineId, policies }) => [engineId, policies]));
    return rows.map(typed).map(({ secret, ...row }) => ({
      ...row,
      hasSecret: secret !== null,
      policies: named.get(row.engineId) ?? 0,
    }));
  }

  const get = async (engineId: string) =>
    found((await shown(await tx.engine.findMany({ where: { engineId } })))[0], `The engine "${engineId}"`);

  return {
    /** Reads an engine, and holds off other changes to it until the command ends. */
    hold: (engineId: string) => lockPortal(tx).then(() => get(engineId)),

    /** For asking them. Nothing of this may reach a result. */
    withSecrets: () => enginesWithSecrets(tx),

    names: async () => (await tx.engine.findMany({ select: { engineId: true } })).map(({ engineId }) => engineId),

    async list(input: ListInput<'engineId' | 'kind' | 'url' | 'description'>) {
      const columns = { engineId: 'text', kind: 'text', url: 'text', description: 'text' } as const;
      const { AND, page } = paging(input, { columns, order });
      const items = await shown(await tx.engine.findMany({ where: { AND }, ...page }));
      return { total: await tx.engine.count({ where: { AND } }), items };
    },

    async labels(input: ListInput<'engineId'>) {
      const { AND, page } = paging(input, { columns: { engineId: 'text' }, order });
      const rows = await tx.engine.findMany({ where: { AND }, ...page });
      const items = rows.map(typed).map(({ engineId, kind, description }) => ({ engineId, kind, description }));
      return { total: await tx.engine.count({ where: { AND } }), items };
    },

    async create(settings: EngineSettings, secret: string | null) {
      const { count } = await tx.engine.createMany({ data: { ...settings, secret }, skipDuplicates: true });
      if (count === 0) throw fieldError('engineId', `An engine is already named "${settings.engineId}".`, 'exists');
      return get(settings.engineId);
    },

    /** An undefined secret stays as it is. */
    async update(settings: EngineSettings, secret: string | null | undefined) {
      const { engineId } = settings;
      await tx.engine.update({ where: { engineId }, data: { ...settings, secret, ...nextVersion } });
      return get(engineId);
    },

    remove: (engineId: string) => tx.engine.deleteMany({ where: { engineId } }),
  };
}

export const engineStores = (bound: Bound) => ({ engines: engineStore(bound) });
