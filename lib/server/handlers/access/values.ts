import type { AccessItem } from '@/lib/policy/pending/keys';
import type { ItemKind, ItemOf } from '@/lib/server/policy-store/access/tables';

const entry = { type: '', id: '', properties: [] };

/** What a new item has for each field that is left out. */
export const blanks: { [Kind in ItemKind]: ItemOf<Kind> } = {
  permission: { name: '', description: '', resourceType: '', action: '', system: false, active: true },
  policy: {
    ...{ name: '', description: '', effect: 'deny', priority: 0, active: true },
    ...{ conditions: [], actions: [], resourceTypes: [], message: '', timezone: '', properties: [] },
  },
  resourceRule: { resourceType: '', deniedUsers: [], active: true },
  subject: entry,
  resource: entry,
};

/** An item with a request's fields over it. A null one is taken away. */
export function withValues<Item extends AccessItem>(item: Item, values: object): Item {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  const merged = Object.entries({ ...item, ...Object.fromEntries(given) });
  return Object.fromEntries(merged.filter(([, value]) => value !== null)) as Item;
}

/** An item as a request or a row has it: with null for each of `fields` that it lacks. */
export const valuesOf = (item: AccessItem, fields: object) => ({
  ...Object.fromEntries(Object.keys(fields).map((field) => [field, null])),
  ...item,
});

/** `resourceType` is `resource_type` in a file. */
export const fileKey = (field: string) => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
