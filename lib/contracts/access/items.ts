import { z } from 'zod';
import { type Access, command, query } from '@/lib/contracts/define';
import { aggregateVersion, KEY_LENGTH, NAME_LENGTH, nothing, text, timestamp } from '@/lib/contracts/fields';
import { listInput, listOutput } from '@/lib/contracts/lists';
import { findings } from '@/lib/contracts/policy-schemas';
import { entryFields, permissionFields, policyFields, resourceRuleFields, roleFields } from './fields';

export const resourceAccess: Access = { class: 'access-admin', entity: 'access' };

/** What the server made, or the item's name. A directory entry's name is `type/id`. */
const itemId = text(NAME_LENGTH + KEY_LENGTH + 1);

const stored = { itemId, createdAt: timestamp, updatedAt: timestamp, createdBy: z.string(), aggregateVersion };

interface Definition<Shape extends z.ZodRawShape, Needed, Extra, Column> {
  Name: string;
  noun: string;
  plural: string;
  fields: z.ZodObject<Shape>;
  /** The fields that a new item must have. */
  needed: Needed;
  /** What a row says besides its fields. */
  extra: Extra;
  /** What its list sorts and filters by. */
  columns: readonly [Column, ...Column[]];
}

/** The list, read, create, update and delete of one part of the draft. */
function family<
  Shape extends z.ZodRawShape,
  Needed extends z.ZodRawShape,
  Extra extends z.ZodRawShape,
  const Column extends string,
>({ Name, noun, plural, fields, needed, extra, columns }: Definition<Shape, Needed, Extra, Column>) {
  // What a file gave was checked when it was read, so a row is not checked again on its way out.
  const unchecked = Object.fromEntries(Object.keys(fields.shape).map((field) => [field, z.custom()]));
  const row = z.object(unchecked as unknown as Shape).extend(extra);
  /** With the warnings about it. Their paths start at its fields. */
  const detail = row.extend({ findings });
  const access = resourceAccess;
  return {
    ...{ noun, plural, fields, row },
    list: query({
      name: `access/get${Name}`,
      summary: `List the ${plural} of the resource policy's draft.`,
      access,
      input: listInput(columns),
      output: listOutput(row),
    }),
    read: query({
      name: `access/getFresh${Name}`,
      summary: `Read one ${noun}, with the warnings about it.`,
      access,
      input: z.object({ itemId }),
      output: detail,
    }),
    create: command({
      name: `access/create${Name}`,
      summary: `Add one ${noun} to the draft.`,
      access,
      input: fields.partial().extend(needed),
      output: detail,
    }),
    update: command({
      name: `access/update${Name}`,
      summary: `Change one ${noun} in the draft. A field that is left out keeps its value.`,
      access,
      input: fields.partial().extend({ itemId, aggregateVersion }),
      output: detail,
    }),
    remove: command({
      name: `access/delete${Name}`,
      summary: `Delete one ${noun} from the draft.`,
      access,
      input: z.object({ itemId, aggregateVersion }),
      output: nothing,
    }),
  };
}

const effectivePermission = z.object({
  name: z.string(),
  /** The role that lists it: this one, or one that it inherits from. */
  role: z.string(),
  /** How that role lists it, which may be a wildcard. */
  listedAs: z.string(),
  /** False if it is switched off, and so is not granted. */
  active: z.boolean(),
});
export type EffectivePermission = z.output<typeof effectivePermission>;

const directory = (Name: string, noun: string) =>
  family({
    ...{ Name, noun, plural: `${noun}s`, fields: entryFields, extra: stored },
    needed: entryFields.pick({ type: true, id: true }).shape,
    columns: ['type', 'id', 'updatedAt'],
  });

export const accessItems = {
  permission: family({
    ...{ Name: 'AccessPermission', noun: 'permission', plural: 'permissions', fields: permissionFields, extra: stored },
    needed: { name: permissionFields.shape.name },
    columns: ['name', 'description', 'resourceType', 'action', 'system', 'active', 'updatedAt'],
  }),
  /** Every role of the host, which endpoint policy shares. Its `itemId` is its name, which cannot change. */
  role: family({
    ...{ Name: 'AccessRole', noun: 'role', plural: 'roles', fields: roleFields },
    needed: { name: roleFields.shape.name },
    extra: { itemId, aggregateVersion, members: z.int(), uses: z.int(), effective: z.array(effectivePermission) },
    columns: ['name', 'description'],
  }),
  policy: family({
    ...{ Name: 'AccessPolicy', noun: 'policy', plural: 'policies', fields: policyFields, extra: stored },
    needed: policyFields.pick({ name: true, effect: true }).shape,
    columns: ['name', 'description', 'effect', 'priority', 'active', 'updatedAt'],
  }),
  resourceRule: family({
    ...{ Name: 'ResourceRule', noun: 'resource rule', plural: 'resource rules', extra: stored },
    fields: resourceRuleFields,
    needed: { resourceType: resourceRuleFields.shape.resourceType },
    columns: ['resourceType', 'resourceId', 'policy', 'active', 'updatedAt'],
  }),
  subject: directory('DirectorySubject', 'subject'),
  resource: directory('DirectoryResource', 'resource'),
};

export type AccessKind = keyof typeof accessItems;
export type AccessRow<Kind extends AccessKind> = z.output<(typeof accessItems)[Kind]['row']>;
