import type { AccessKind } from '@/lib/contracts/access/items';
import type { AccessList } from '@/lib/policy/pending/keys';
import type { AccessDocument } from '@/lib/policy/resource/types';
import type { Prisma } from '@/lib/server/generated/client';
import type { ColumnType } from '@/lib/server/policy-store/row-conditions';

/** Where a document holds each kind. */
export const listOf = {
  permission: 'permissions',
  role: 'roles',
  policy: 'policies',
  resourceRule: 'resourceRules',
  subject: 'subjects',
  resource: 'resources',
} as const satisfies Record<AccessKind, AccessList>;

export type ItemOf<Kind extends AccessKind> = AccessDocument[(typeof listOf)[Kind]][number];

/** Roles are the host's own, so they are kept apart from these. */
export type ItemKind = Exclude<AccessKind, 'role'>;
export const itemKinds = ['permission', 'policy', 'resourceRule', 'subject', 'resource'] as const;
export const accessKinds = ['role', ...itemKinds] as const;

interface Table {
  model: Prisma.ModelName;
  /** The columns that hold JSON. */
  json: readonly string[];
  /** What a list sorts and filters by. The first is its usual order. */
  columns: Record<string, ColumnType>;
  /** What tells its rows from those of another kind in the same table. */
  only?: { side: string };
}

const directory = (side: string): Table => ({
  model: 'DirectoryEntry',
  json: ['properties'],
  columns: { type: 'text', id: 'text' },
  only: { side },
});

export const tables: Record<ItemKind, Table> = {
  permission: {
    model: 'AccessPermission',
    json: [],
    columns: {
      ...{ name: 'text', description: 'text', resourceType: 'text', action: 'text' },
      ...{ system: 'boolean', active: 'boolean' },
    },
  },
  policy: {
    model: 'AccessPolicy',
    json: ['properties', 'engine'],
    columns: { name: 'text', description: 'text', effect: 'text', priority: 'number', active: 'boolean' },
  },
  resourceRule: {
    model: 'ResourceRule',
    json: ['allowedRoles'],
    columns: { resourceType: 'text', resourceId: 'text', policy: 'text', active: 'boolean' },
  },
  subject: directory('subject'),
  resource: directory('resource'),
};
