import type { z } from 'zod';
import { accessItems } from '@/lib/contracts/access/items';
import type { Contract } from '@/lib/contracts/define';
import { fieldError } from '@/lib/contracts/errors';
import type { ListInput } from '@/lib/contracts/lists';
import { engineWarnings, requireSoundCedar } from '@/lib/server/handlers/engines/checks';
import type { Stored } from '@/lib/server/policy-store/access/items';
import { itemName } from '@/lib/server/policy-store/access/pair-items';
import { type ItemKind, type ItemOf, itemKinds } from '@/lib/server/policy-store/access/tables';
import { requireCurrent } from '@/lib/server/policy-store/checks';
import type { Store } from '@/lib/server/policy-store/store';
import { answer, type HandlerContext, perform } from '@/lib/server/rpc/handler';
import { requireSound, warningsOn } from './check-item';
import { references } from './references';
import { blanks, valuesOf, withValues } from './values';

type Operation<Kind, Input> = Contract<z.ZodType<Input>, z.ZodType> & { kind: Kind };
type Current = { itemId: string; aggregateVersion: number };

/** Any kind of item, as the shared handlers see it. */
interface Family {
  noun: string;
  fields: z.ZodObject;
  list: Operation<'query', ListInput>;
  read: Operation<'query', { itemId: string }>;
  create: Operation<'command', object>;
  update: Operation<'command', Current>;
  remove: Operation<'command', Current>;
}

function handlersFor<Kind extends ItemKind>(kind: Kind) {
  type Item = ItemOf<Kind>;
  const { noun, fields, ...contracts }: Family = accessItems[kind];
  const entityId = (item: Item) => `${kind}/${itemName(item)}`;

  const rowOf = ({ item, createdAt, updatedAt, ...stamps }: Stored<Item>) => ({
    ...{ ...valuesOf(item, fields.shape), ...stamps },
    ...{ createdAt: createdAt.toISOString(), updatedAt: updatedAt.toISOString() },
  });

  const detailOf = async (store: Store, row: Stored<Item>) => ({
    ...rowOf(row),
    findings: [
      ...warningsOn((await store.access.withoutDirectory()).access, kind, row.item),
      ...(await engineWarnings(store, row.item)),
    ],
  });

  async function current(store: Store, { itemId, aggregateVersion }: Current) {
    const row = await store.access.items(kind).get(itemId);
    requireCurrent(row, aggregateVersion, `the ${noun} "${itemName(row.item)}"`);
    return row;
  }

  async function save({ store, services }: HandlerContext, item: Item, was?: Stored<Item>) {
    const items = store.access.items(kind);
    const others = kind === 'resourceRule' ? [] : await items.namesakes(item);
    if (others.some(({ itemId }) => itemId !== was?.itemId)) {
      throw fieldError('name' in item ? 'name' : 'id', `The ${noun} "${itemName(item)}" already exists.`, 'exists');
    }
    requireSound((await store.access.withoutDirectory()).access, kind, item, was?.item);
    await requireSoundCedar(services, item);
    await references[kind]?.onSave?.(store.access, item, was?.item);
    const [itemId = ''] = await items.save([{ item, was }]);
    return {
      result: await detailOf(store, await items.get(itemId)),
      audit: { entityId: entityId(item), before: was?.item, after: item },
    };
  }

  return [
    answer(contracts.list, async (input, { store }) => {
      const { total, items } = await store.access.items(kind).list(input);
      return { total, items: items.map(rowOf) };
    }),

    answer(contracts.read, async ({ itemId }, { store }) =>
      detailOf(store, await store.access.items(kind).get(itemId)),
    ),

    perform(contracts.create, (values, context) => save(context, withValues(blanks[kind], values))),

    perform(contracts.update, async ({ itemId, aggregateVersion, ...values }, context) => {
      const was = await current(context.store, { itemId, aggregateVersion });
      return save(context, withValues(was.item, values), was);
    }),

    perform(contracts.remove, async (input, { store }) => {
      const was = await current(store, input);
      await references[kind]?.onDelete?.(store.access, was.item);
      await store.access.items(kind).remove([was]);
      return { result: {}, audit: { entityId: entityId(was.item), before: was.item } };
    }),
  ];
}

export const itemHandlers = itemKinds.flatMap(handlersFor);
