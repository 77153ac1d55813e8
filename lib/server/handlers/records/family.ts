import { fieldError } from '@/lib/contracts/errors';
import { isOwned, type OwnedKind, type RecordKind, type RecordRow, type Values } from '@/lib/contracts/records/family';
import type { Owner } from '@/lib/contracts/records/ownership';
import { requireCurrent } from '@/lib/server/policy-store/checks';
import { auditedOwner } from '@/lib/server/policy-store/records/ownership';
import { answer, type Handler, type HandlerContext, perform } from '@/lib/server/rpc/handler';
import { guards, refuseBadDocuments } from './guards';
import { refuseNewOwner, requirePosition, requireUser, shownTo } from './owners';

/** A row as an event records it. The store never reads a secret into a row, so only its change can be noted. */
function audited(kind: RecordKind, row: RecordRow, written: Values = {}) {
  const { hostId, ownerKind, canChange, aggregateVersion, updatedAt, ...values } = row;
  const secrets = Object.keys(written).filter((name) => kind.fields[name]?.control === 'secret');
  return { ...values, ...Object.fromEntries(secrets.map((name) => [`${name}Changed`, true])) };
}

async function current(kind: RecordKind, input: Values & { aggregateVersion: number }, { store }: HandlerContext) {
  const row = await store.records(kind.entity).get(input[kind.key]);
  // No column filter runs on an error, so it repeats only what the caller gave.
  requireCurrent(row, input.aggregateVersion, `the ${kind.noun} "${input[kind.key]}"`);
  return row;
}

function ownerHandlers(kind: OwnedKind): Handler[] {
  async function setOwner(before: RecordRow, owner: Owner, context: HandlerContext) {
    const after = await context.store.records(kind.entity).update(before, { ...owner });
    const entityId = String(before[kind.key]);
    const audit = { entityId, before: auditedOwner(kind, before), after: auditedOwner(kind, after) };
    return { result: shownTo(context, kind)(after), audit };
  }

  return [
    perform(kind.transfer, async (input, context) => {
      const before = await current(kind, input, context);
      const owner = { ownerUserId: input.ownerUserId || null, ownerPositionId: input.ownerPositionId || null };
      const { ownerUserId: user, ownerPositionId: position } = owner;
      if (!user && !position) throw fieldError('ownerUserId', 'Choose a user, a position or both.');
      if (user && user !== before.ownerUserId) await requireUser(context, user);
      if (position && position !== before.ownerPositionId) await requirePosition(context, kind.transfer, position);
      return setOwner(before, owner, context);
    }),

    perform(kind.clear, async (input, context) =>
      setOwner(await current(kind, input, context), { ownerUserId: null, ownerPositionId: null }, context),
    ),
  ];
}

/** Every operation of one kind of record. */
export function handlersOf(kind: RecordKind): Handler[] {
  const { entity, key } = kind;
  const guard = guards[entity];

  async function check(values: Values, context: HandlerContext) {
    refuseBadDocuments(kind, values);
    await guard?.beforeSave?.(values, context);
  }

  return [
    answer(kind.list, async (input, context) => {
      const { total, items } = await context.store.records(entity).list(input);
      return { total, items: items.map(shownTo(context, kind)) };
    }),

    answer(kind.read, async (input, context) =>
      shownTo(context, kind)(await context.store.records(entity).get(input[key])),
    ),

    perform(kind.create, async ({ ownerPositionId, ...values }, context) => {
      if (ownerPositionId) await requirePosition(context, kind.create, ownerPositionId);
      await check(values, context);
      const row = await context.store.records(entity).create(ownerPositionId ? { ...values, ownerPositionId } : values);
      return { result: shownTo(context, kind)(row), audit: { entityId: String(row[key]), after: audited(kind, row) } };
    }),

    perform(kind.update, async (input, context) => {
      const before = await current(kind, input, context);
      if (isOwned(kind)) refuseNewOwner(kind, before, input);
      const given = Object.keys(kind.fields).filter((name) => name !== key && input[name] !== undefined);
      const changes = Object.fromEntries(given.map((name) => [name, input[name]]));
      await check(changes, context);
      await guard?.beforeChange?.(before, changes, context);
      const after = await context.store.records(entity).update(before, changes);
      return {
        result: shownTo(context, kind)(after),
        audit: { entityId: String(before[key]), before: audited(kind, before), after: audited(kind, after, changes) },
      };
    }),

    perform(kind.remove, async (input, context) => {
      const before = await current(kind, input, context);
      await guard?.beforeDelete?.(before, context);
      await context.store.records(entity).remove(before);
      return { result: {}, audit: { entityId: String(before[key]), before: audited(kind, before) } };
    }),

    ...(isOwned(kind) ? ownerHandlers(kind) : []),
  ];
}
