import type { z } from 'zod';
import { accessItems } from '@/lib/contracts/access/items';
import type { Contract } from '@/lib/contracts/define';
import type { Finding } from '@/lib/policy/findings';
import type { AccessDocument } from '@/lib/policy/resource/types';

export type Stored<Fields> = Fields & { itemId: string; aggregateVersion: number };
export type Detail<Row> = Row & { findings: Finding[] };
type Operation<Output> = Contract<z.ZodType<object, object>, z.ZodType<Output>>;

/** One part of the resource policy, as the shared list, form and dialogs need it. */
export interface Kind<Fields, Row extends Stored<Fields> = Stored<Fields>> {
  noun: string;
  plural: string;
  fields: z.ZodType<Fields>;
  list: Operation<{ total: number; items: Row[] }>;
  read: Operation<Detail<Row>>;
  create: Operation<Detail<Row>>;
  update: Operation<Detail<Row>>;
  remove: Operation<unknown>;
  section: keyof AccessDocument;
  blank: Fields;
  /** What a message calls it. */
  nameOf: (item: Fields) => string;
}

export type FieldsOf<Name extends keyof typeof accessItems> = z.output<(typeof accessItems)[Name]['fields']>;

const named = { nameOf: ({ name }: { name: string }) => name };
const entry = (type: string) => ({
  blank: { type, id: '', properties: [] } as FieldsOf<'subject'>,
  nameOf: ({ type, id }: FieldsOf<'subject'>) => `${type} ${id}`,
});

const permission: FieldsOf<'permission'> = {
  ...{ name: '', description: '', resourceType: '', action: '', system: false, active: true },
};
const role: FieldsOf<'role'> = { name: '', description: '', scope: 'global', inherits: [], permissions: [] };
const policy: FieldsOf<'policy'> = {
  ...{ name: '', description: '', effect: 'allow', priority: 0, active: true, conditions: [''] },
  ...{ actions: [], resourceTypes: [], message: '', timezone: '', properties: [], engine: null },
};
const rule: FieldsOf<'resourceRule'> = {
  ...{ resourceType: '', resourceId: null, policy: null, allowedRoles: null, deniedUsers: [], active: true },
};

export const kinds = {
  permission: { ...accessItems.permission, ...named, section: 'permissions', blank: permission },
  role: { ...accessItems.role, ...named, section: 'roles', blank: role },
  policy: { ...accessItems.policy, ...named, section: 'policies', blank: policy },
  rule: {
    ...accessItems.resourceRule,
    section: 'resourceRules',
    blank: rule,
    nameOf: ({ resourceType, resourceId }: typeof rule) =>
      resourceId === null ? `every ${resourceType}` : `${resourceType} ${resourceId}`,
  },
  subject: { ...accessItems.subject, ...entry('user'), section: 'subjects' },
  resource: { ...accessItems.resource, ...entry(''), section: 'resources' },
} as const;
