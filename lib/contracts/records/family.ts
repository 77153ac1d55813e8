import { z } from 'zod';
import { type Access, type Contract, command, query } from '@/lib/contracts/define';
import { aggregateVersion, nothing, timestamp } from '@/lib/contracts/fields';
import { type ListInput, listInput, listOutput } from '@/lib/contracts/lists';
import type { RecordField } from './fields';
import { type OwnedEntity, ownerFields, ownerId, type RecordEntity } from './ownership';

type Fields = Record<string, RecordField>;

interface Definition<Id extends z.ZodRawShape, F extends Fields, Derived extends z.ZodRawShape> {
  /** `client/App` gives `client/getApp`, `client/createApp` and so on. */
  name: `${string}/${string}`;
  /** As a sentence has it: `client app`. */
  noun: string;
  /** The one field that tells rows apart. Unless it is among `fields`, the server makes it. */
  id: Id;
  /** The field that people know a row by. */
  title: string;
  fields: F;
  /** What a row says besides its own fields. */
  derived: Derived;
  /** Those of `derived` that are text which a list can search and sort by. */
  searched?: readonly string[];
}

function shapeOf<F extends Fields, Side extends 'input' | 'output'>(fields: F, side: Side) {
  const pairs = Object.entries(fields).map(([name, field]) => [name, field[side]]);
  return Object.fromEntries(pairs) as { [Name in keyof F]: F[Name][Side] };
}

/** How a list compares each field that it may sort and filter by. Documents and secrets are not among them. */
function columnsOf(fields: Fields, searched: readonly string[] = []) {
  const columns: Record<string, 'text' | 'number' | 'time' | 'uuid'> = {};
  for (const [name, field] of Object.entries(fields)) {
    if (field.control === 'reference') columns[name] = field.numeric ? 'number' : 'uuid';
    else if (field.control === 'number' || field.control === 'time') columns[name] = field.control;
    else if (field.control !== 'document' && field.control !== 'secret') columns[name] = 'text';
  }
  for (const name of searched) columns[name] = 'text';
  return columns;
}

const standard = {
  updatedAt: timestamp,
  aggregateVersion,
  /** The caller may update it. Buttons follow this. */
  canChange: z.boolean(),
};

/** The list, read, create, update and delete of one kind of record. */
export function recordFamily<Id extends z.ZodRawShape, F extends Fields, Derived extends z.ZodRawShape>(
  definition: Definition<Id, F, Derived>,
  access: Access & { entity: RecordEntity },
) {
  const { noun, id, title, fields, derived } = definition;
  const [service, Name] = definition.name.split('/');
  const [key = ''] = Object.keys(id);
  const columns = columnsOf(fields, definition.searched);
  const values = z.object(shapeOf(fields, 'input'));
  const row = z.object(id).extend(shapeOf(fields, 'output')).extend(derived).extend(standard);
  const current = z.object(id).extend({ aggregateVersion });
  // Only an owner or an all-scope role of its own entity makes or changes a record.
  const keepers: Access = { class: access.class, entity: access.entity };

  return {
    ...{ entity: access.entity, noun, plural: `${noun}s`, key, title, fields, current, row },
    columns: { ...columns, updatedAt: 'time' as const },
    list: query({
      name: `${service}/get${Name}`,
      summary: `List ${noun}s.`,
      access,
      input: listInput<string>(['updatedAt', ...Object.keys(columns)]),
      output: listOutput(row),
    }),
    read: query({
      name: `${service}/getFresh${Name}`,
      summary: `Read one ${noun}.`,
      access,
      input: z.object(id),
      output: row,
    }),
    create: command({
      name: `${service}/create${Name}`,
      summary: `Create one ${noun}.`,
      access: keepers,
      input: values,
      output: row,
    }),
    update: command({
      name: `${service}/update${Name}`,
      summary: `Change one ${noun}. A field that is left out keeps its value.`,
      access: keepers,
      input: values.partial().extend(id).extend({ aggregateVersion }),
      output: row,
    }),
    remove: command({
      name: `${service}/delete${Name}`,
      summary: `Delete one ${noun}.`,
      access: keepers,
      input: current,
      output: nothing,
    }),
  };
}

/** The same for a record that a user or a position owns, with the two commands that change its owner. */
export function ownedFamily<Id extends z.ZodRawShape, F extends Fields, Derived extends z.ZodRawShape>(
  definition: Definition<Id, F, Derived>,
  access: Access & { class: 'owned'; entity: OwnedEntity },
) {
  const { noun } = definition;
  const { entity } = access;
  const [service, Name] = definition.name.split('/');
  const family = recordFamily({ ...definition, derived: { ...definition.derived, ...ownerFields.shape } }, access);
  return {
    ...family,
    entity,
    create: command({
      ...family.create,
      summary: `Create one ${noun}, owned by the caller and by a position if one is named.`,
      input: family.create.input.extend({ ownerPositionId: ownerId }),
    }),
    update: command({
      ...family.update,
      // They are read only to refuse a change.
      input: family.update.input.extend({ ownerUserId: ownerId, ownerPositionId: ownerId }),
    }),
    transfer: command({
      name: `${service}/transfer${Name}Owner`,
      summary: `Give one ${noun} to a user, a position or both. They replace its owners.`,
      access: { class: 'owned', entity },
      input: family.current.extend({ ownerUserId: ownerId, ownerPositionId: ownerId }),
      output: family.row,
    }),
    clear: command({
      name: `${service}/clear${Name}Owner`,
      summary: `Leave one ${noun} with no owner, so that only administrators see it.`,
      access: { class: 'entity-admin', entity },
      input: family.current,
      output: family.row,
    }),
  };
}

export type Values = Record<string, unknown>;
export type RecordRow = Values & z.output<z.ZodObject<typeof standard>> & z.output<typeof ownerFields>;

type Operation<Kind, Input, Output> = Contract<z.ZodType<Input, Values>, z.ZodType<Output, Output>> & { kind: Kind };
type Current = Values & { aggregateVersion: number };
type NewOwner = { ownerUserId?: string | null; ownerPositionId?: string | null };

/** Any kind of record, as the shared store, handlers and screens see it. */
export interface RecordKind {
  entity: RecordEntity;
  noun: string;
  plural: string;
  key: string;
  title: string;
  fields: Fields;
  columns: ReturnType<typeof columnsOf>;
  list: Operation<'query', ListInput, { total: number; items: RecordRow[] }>;
  read: Operation<'query', Values, RecordRow>;
  create: Operation<'command', Values & NewOwner, RecordRow>;
  update: Operation<'command', Current, RecordRow>;
  remove: Operation<'command', Current, object>;
}

export interface OwnedKind extends RecordKind {
  entity: OwnedEntity;
  transfer: Operation<'command', Current & NewOwner, RecordRow>;
  clear: Operation<'command', Current, RecordRow>;
}

export const isOwned = (kind: RecordKind): kind is OwnedKind => 'transfer' in kind;
