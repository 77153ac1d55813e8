import { randomUUID } from 'node:crypto';
import { accessItems } from '@/lib/contracts/access/items';
import { isUuid } from '@/lib/contracts/events/names';
import type { ListInput } from '@/lib/contracts/lists';
import { stableJson } from '@/lib/policy/draft/same';
import { sortedBy } from '@/lib/policy/export/order';
import { accessEditKey } from '@/lib/policy/pending/keys';
import { insertRows } from '@/lib/server/db/insert-rows';
import { toJsonText } from '@/lib/server/db/json-text';
import type { Bound } from '@/lib/server/policy-store/bound';
import { found } from '@/lib/server/policy-store/checks';
import { paging } from '@/lib/server/policy-store/paging';
import { identityOf, itemName, pairItems } from './pair-items';
import { type ItemKind, type ItemOf, listOf, tables } from './tables';

interface Stamps {
  itemId: string;
  createdBy: string;
  createdAt: Date;
  updatedAt: Date;
  aggregateVersion: number;
}

export interface Stored<Item> extends Stamps {
  item: Item;
}

/** What every Prisma model offers. Prisma types each model's arguments apart. */
interface Model {
  findMany(args: object): Promise<(Stamps & Record<string, unknown>)[]>;
  count(args: object): Promise<number>;
  deleteMany(args: object): Promise<unknown>;
}

// A statement takes at most 32,767 values.
const BATCH = 10_000;

export function itemStore<Kind extends ItemKind>({ tx, hostId, edited }: Bound, kind: Kind, author: string) {
  type Item = ItemOf<Kind>;
  const { json, columns, only, model: table } = tables[kind];
  const models: Record<string, object> = {
    ...{ AccessPermission: tx.accessPermission, AccessPolicy: tx.accessPolicy },
    ...{ ResourceRule: tx.resourceRule, DirectoryEntry: tx.directoryEntry },
  };
  const model = models[table] as Model;
  const within = { hostId, ...only };
  const fields = Object.keys(accessItems[kind].fields.shape);
  const noteEdits = (items: Item[]) => edited?.(items.map((item) => accessEditKey(listOf[kind], item)));

  async function rows(where: object = {}, page: object = {}): Promise<Stored<Item>[]> {
    return (await model.findMany({ where: { ...within, ...where }, ...page })).map((row) => {
      const { itemId, createdBy, createdAt, updatedAt, aggregateVersion } = row;
      const values = fields
        .filter((field) => row[field] !== null)
        .map((field) => [field, json.includes(field) ? JSON.parse(String(row[field])) : row[field]]);
      return { itemId, createdBy, createdAt, updatedAt, aggregateVersion, item: Object.fromEntries(values) };
    });
  }

  /** Gives back the id of each. */
  async function save(edits: { item: Item; was?: Stored<Item> }[]): Promise<string[]> {
    const now = new Date();
    const written = edits.map(({ item, was }) => {
      const { itemId = randomUUID(), createdBy = author, createdAt = now, aggregateVersion = 0 } = was ?? {};
      const stamps = { itemId, createdBy, createdAt, updatedAt: now, aggregateVersion: aggregateVersion + 1 };
      const given = new Map(Object.entries(item));
      const column = (field: string) => (json.includes(field) ? toJsonText(given.get(field)) : given.get(field));
      const values = Object.fromEntries(fields.map((field) => [field, column(field) ?? null]));
      return { ...values, ...stamps, ...within, key: itemName(item) };
    });
    await insertRows(tx, table, written, ['hostId', 'itemId']);
    if (edits.length > 0) await noteEdits(edits.flatMap(({ item, was }) => (was ? [was.item, item] : [item])));
    return written.map(({ itemId }) => itemId);
  }

  async function remove(gone: Stored<Item>[]) {
    for (let start = 0; start < gone.length; start += BATCH) {
      const ids = gone.slice(start, start + BATCH).map(({ itemId }) => itemId);
      await model.deleteMany({ where: { ...within, itemId: { in: ids } } });
    }
    if (gone.length > 0) await noteEdits(gone.map(({ item }) => item));
  }

  return {
    ...{ save, remove, stored: () => rows() },

    /** In an order that depends on their content alone. */
    async all() {
      const keyed = (await rows()).map(({ item }) => ({ item, place: identityOf(item) + stableJson(item) }));
      return sortedBy(keyed, ({ place }) => place).map(({ item }) => item);
    },

    async list(input: ListInput) {
      const order = [...Object.keys(columns).slice(0, 2), 'itemId'].map((field): [string, 'asc'] => [field, 'asc']);
      const { AND, page } = paging(input, { columns: { ...columns, updatedAt: 'time' }, order });
      return { total: await model.count({ where: { ...within, AND } }), items: await rows({ AND }, page) };
    },

    /** By its id or its name. A name that several share finds none. */
    async get(itemId: string) {
      const [byId] = isUuid(itemId.toLowerCase()) ? await rows({ itemId }) : [];
      const named = byId ? [byId] : await rows({ key: itemId }, { take: 2 });
      return found(named.length === 1 ? named[0] : undefined, `The ${accessItems[kind].noun} "${itemId}"`);
    },

    /** The items that have the same name as this one. */
    namesakes: async (item: Item) =>
      (await rows({ key: itemName(item) })).filter((row) => identityOf(row.item) === identityOf(item)),

    /** Makes these the only items. One that stays keeps its id, and one that is the same is not written. */
    async replace(items: readonly Item[]) {
      const stored = new Map((await rows()).map((row) => [row.item, row]));
      const { written, removed } = pairItems([...stored.keys()], items);
      await remove(removed.flatMap((item) => stored.get(item) ?? []));
      await save(written.map(({ item, was }) => ({ item, was: was && stored.get(was) })));
    },
  };
}
