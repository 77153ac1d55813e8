import type { Scope } from '@/lib/contracts/define';
import { type VersionRef, versionId } from '@/lib/contracts/fields';
import type { Shape } from '@/lib/policy/api/types';
import type { Caller } from '@/lib/server/auth/caller';
import type { Bound } from '@/lib/server/policy-store/bound';
import { rosterStore } from './roster';
import { usageStore } from './usage';

export const reachStores = (bound: Bound, _caller: Caller, _scope: Scope) => ({
  roster: rosterStore(bound),
  usage: usageStore(bound),

  /** The schemas of several versions in one query. Each is parsed only when it is asked for. */
  async shapesOf(refs: readonly VersionRef[]): Promise<(ref: VersionRef) => Shape[]> {
    const where = { hostId: bound.hostId, OR: refs.map(({ apiId, apiVersion }) => ({ apiId, apiVersion })) };
    const rows = await bound.tx.apiVersion.findMany({ where, select: { apiId: true, apiVersion: true, shapes: true } });
    const texts = new Map(rows.map((row) => [versionId(row), row.shapes]));
    return (ref) => JSON.parse(texts.get(versionId(ref)) ?? '[]');
  },
});
