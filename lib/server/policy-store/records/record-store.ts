import { randomUUID } from 'node:crypto';
import type { Scope } from '@/lib/contracts/define';
import { fieldError } from '@/lib/contracts/errors';
import type { ListInput } from '@/lib/contracts/lists';
import { isOwned, type RecordKind, type RecordRow, type Values } from '@/lib/contracts/records/family';
import { inWords } from '@/lib/policy/document/describe';
import type { Caller } from '@/lib/server/auth/caller';
import type { Bound } from '@/lib/server/policy-store/bound';
import { found, nextVersion, requireCurrent } from '@/lib/server/policy-store/checks';
import { paging } from '@/lib/server/policy-store/paging';
import { ownedPage } from './owned-page';
import { ownedBy } from './owner-scope';
import type { StoredRow, Table } from './tables';

const timesAsText = (row: StoredRow) =>
  Object.fromEntries(
    Object.entries(row).map(([name, value]) => [name, value instanceof Date ? value.toJSON() : value]),
  );

/** One kind of record, within the host and the caller's scope. A handler passes its rows through `shownTo`. */
export function recordStore(bound: Bound, caller: Caller, scope: Scope, kind: RecordKind, table: Table) {
  const { tx, hostId } = bound;
  const { key, noun, fields } = kind;
  const { model, within, except, unique, order, through } = table;
  const inScope: object = { ...within, ...(isOwned(kind) && scope === 'owned' ? ownedBy(caller) : { NOT: except }) };
  const documents = Object.keys(fields).filter((name) => fields[name]?.control === 'document');

  async function ownersOf(stored: StoredRow[]) {
    const userIds = [...new Set(stored.flatMap(({ ownerUserId }) => ownerUserId ?? []))];
    const select = { userId: true, email: true };
    const users = userIds.length > 0 ? await tx.user.findMany({ where: { userId: { in: userIds } }, select }) : [];
    const emails = new Map<unknown, string>(users.map(({ userId, email }) => [userId, email]));
    return ({ ownerUserId }: StoredRow) => ({ ownerEmail: emails.get(ownerUserId) ?? null });
  }

  async function rows(args: object): Promise<RecordRow[]> {
    const stored = await model.findMany(args);
    if (stored.length === 0) return [];
    const derived = await table.derive?.(stored);
    const owner = isOwned(kind) ? await ownersOf(stored) : undefined;
    return stored.map((row) => ({
      ...timesAsText(row),
      ...derived?.(row),
      ...owner?.(row),
      aggregateVersion: row.aggregateVersion,
      updatedAt: row.updatedAt.toJSON(),
      canChange: false,
    }));
  }

  const get = async (id: unknown, among = inScope) =>
    found((await rows({ where: { ...among, [key]: id } }))[0], `The ${noun} "${id}"`);

  async function refuseTwin(values: Values, others: object = {}) {
    if (!unique) return;
    const same = Object.fromEntries(unique.map((name) => [name, values[name] ?? '']));
    if ((await model.count({ where: { ...within, ...same, ...others } })) === 0) return;
    const shared = inWords(unique.map((name) => fields[name]?.label.toLowerCase() ?? name));
    throw fieldError(unique[0], `Another ${noun} already has this ${shared}.`, 'exists');
  }

  const asRead = (row: RecordRow) => ({ ...inScope, [key]: row[key], aggregateVersion: row.aggregateVersion });

  // Commands take turns only within a host, and a platform has none, so the write checks the version again.
  function requireWritten({ count }: { count: number }, row: RecordRow) {
    if (count === 0) requireCurrent({}, row.aggregateVersion, `this ${noun}`);
  }

  return {
    get: (id: unknown) => get(id),

    /** Whether the host has the row, whoever owns it. */
    exists: async (id: unknown) => (await model.count({ where: { ...within, [key]: id } })) > 0,

    /** A row must also meet each of `only`. */
    async list(input: ListInput, only: object[] = []) {
      const { AND, page } = paging(input, { columns: kind.columns, order, through });
      AND.push(...only);
      const where = { ...inScope, AND };
      const omit = Object.fromEntries(documents.map((name) => [name, true]));
      if (!isOwned(kind) || scope !== 'owned' || AND.length > 0) {
        return { total: await model.count({ where }), items: await rows({ where, omit, ...page }) };
      }
      const { total, ids } = await ownedPage(bound, caller, kind, page);
      return { total, items: await rows({ where: { ...within, [key]: { in: ids } }, omit, orderBy: page.orderBy }) };
    },

    /** The caller owns it, unless they are an `admin` from another host: an owner never crosses hosts. */
    async create(values: Values) {
      await refuseTwin(values);
      const { userId } = caller;
      const owns = isOwned(kind) && (await tx.hostUser.count({ where: { hostId, userId } })) > 0;
      const id = values[key] ?? randomUUID();
      await model.createMany({ data: { ...values, ...within, [key]: id, ...(owns && { ownerUserId: userId }) } });
      return get(id);
    },

    /** Returns the row even if the change took it out of the caller's scope. */
    async update(row: RecordRow, changes: Values) {
      await refuseTwin({ ...row, ...changes }, { NOT: { [key]: row[key] } });
      requireWritten(await model.updateMany({ where: asRead(row), data: { ...changes, ...nextVersion } }), row);
      return get(row[key], within);
    },

    async remove(row: RecordRow) {
      requireWritten(await model.deleteMany({ where: asRead(row) }), row);
    },
  };
}
