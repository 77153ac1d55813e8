'use client';

import { useMemo } from 'react';
import { ItemsScreen, openItem } from '@/components/features/resource-policy/items/items-screen';
import { type FieldsOf, kinds } from '@/components/features/resource-policy/items/kinds';
import { NameList } from '@/components/features/resource-policy/items/name-list';
import { LineageGraph } from '@/components/shared/lineage/lineage-graph';
import { count, listed, numeral } from '@/components/shared/words';
import { usePortalQuery } from '@/lib/client/hooks';
import type { AccessRow } from '@/lib/contracts/access/items';
import type { AccessDocument } from '@/lib/policy/resource/types';
import { RoleForm } from './role-form';

type Row = AccessRow<'role'>;

const granted = ({ effective }: Row) => [...new Set(effective.flatMap(({ name, active }) => (active ? name : [])))];

function grantText(role: Row) {
  if (role.effective.some(({ listedAs }) => listedAs === '*')) return 'Every permission';
  const names = granted(role);
  const { length } = names.filter((name) => !name.includes('*'));
  // A wildcard also covers permissions that nobody has declared.
  if (length < names.length) return length > 0 ? `${numeral(length)}+ permissions` : 'By wildcard';
  return length > 0 ? count(length, 'permission') : 'No permissions';
}

/** The table below it reports a failure, and is the way in by keyboard. */
function InheritanceGraph() {
  const { data } = usePortalQuery(kinds.role.list, {});
  const items = useMemo(() => {
    const roles = data?.items ?? [];
    const parents = new Set(roles.flatMap(({ inherits }) => inherits));
    return roles
      .filter(({ name, inherits }) => inherits.length > 0 || parents.has(name))
      .map((role) => ({ name: role.name, parents: role.inherits, note: grantText(role), details: granted(role) }));
  }, [data]);
  if (!data || items.length === 0) return null;
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <LineageGraph label="Role inheritance" relation="inherits from" items={items} onOpen={openItem} />
      <p className="text-faint text-xs">
        A role inherits from those to its left. Roles with no inheritance are only in the table.
        {data.total > data.items.length && ` Only the first ${numeral(data.items.length)} roles are drawn.`}
      </p>
    </div>
  );
}

function consequence({ name, members, uses }: Row, { roles, resourceRules }: AccessDocument) {
  const heirs = roles.filter(({ inherits }) => inherits.includes(name)).length;
  const gates = resourceRules.filter(({ allowedRoles }) => allowedRoles?.includes(name)).length;
  const counts = { member: members, endpoint: uses, 'inheriting role': heirs, 'resource rule': gates };
  const users = Object.entries(counts).flatMap(([noun, number]) => (number > 0 ? count(number, noun) : []));
  return users.length > 0
    ? `It is in use by ${listed(users)}. A role that is in use cannot be deleted.`
    : 'It is deleted for endpoint policy too. A check that names it gets none of its permissions.';
}

export const RolesScreen = () => (
  <ItemsScreen<FieldsOf<'role'>, Row>
    kind={kinds.role}
    description="A role grants its own permissions and those that it inherits. Endpoint policy uses the same roles."
    advice="Add a role such as viewer, and give it permissions."
    Form={RoleForm}
    consequence={consequence}
    columns={[
      {
        header: 'Role',
        sortBy: 'name',
        className: 'w-[32%]',
        cell: ({ name, description }) => (
          <>
            <code className="font-medium text-xs">{name}</code>
            <span className="line-clamp-1 text-faint text-xs">{description}</span>
          </>
        ),
      },
      { header: 'Scope', className: 'w-24 text-soft', cell: (row) => row.scope },
      { header: 'Inherits from', cell: (row) => <NameList names={row.inherits} /> },
      { header: 'Own permissions', cell: (row) => <NameList names={row.permissions} /> },
      { header: 'Effective', className: 'w-36 text-soft', cell: grantText },
    ]}
  >
    <InheritanceGraph />
  </ItemsScreen>
);
