'use client';

import { clsx } from 'clsx';
import { Copy, FlaskConical, Pencil, Plus, Trash2 } from 'lucide-react';
import { useMemo, useState } from 'react';
import { TabBody } from '@/components/features/resource-policy/frame';
import { ActiveSwitch } from '@/components/features/resource-policy/items/active-switch';
import { DeleteDialog } from '@/components/features/resource-policy/items/delete-dialog';
import { kinds } from '@/components/features/resource-policy/items/kinds';
import { useWarnings, Warnings } from '@/components/features/resource-policy/items/warnings';
import { useAccess } from '@/components/features/resource-policy/use-access';
import { type Column, DataTable } from '@/components/shared/data-table';
import { IfCan } from '@/components/shared/if-can';
import { links } from '@/components/shared/links';
import { setUrlParams, useUrlChoice } from '@/components/shared/use-url-state';
import { count } from '@/components/shared/words';
import { ButtonLink } from '@/components/ui/button';
import { Menu, MenuItem } from '@/components/ui/menu';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { EmptyState } from '@/components/ui/states';
import type { AccessRow } from '@/lib/contracts/access/items';
import { groupBy } from '@/lib/policy/group-by';
import { FirstPolicy } from './first-policy';
import { PolicyReading } from './policy-reading';

type Row = AccessRow<'policy'>;

const effects = [
  { value: 'all', label: 'All' },
  { value: 'allow', label: 'Allow' },
  { value: 'deny', label: 'Deny' },
];

function consequence({ effect, active }: Row, rules: number) {
  if (rules > 0) return `It is named by ${count(rules, 'resource rule')}. Take it out of them first.`;
  if (!active) return 'It is switched off, so no decision changes.';
  return effect === 'deny'
    ? 'This can widen access: whoever it denies will get what their roles and the allows grant.'
    : 'Whoever has access only through this policy will lose it.';
}

export function PoliciesScreen() {
  const [effect] = useUrlChoice('effect', ['all', 'allow', 'deny']);
  const [deleting, setDeleting] = useState<Row>();
  const { access } = useAccess();
  const rulesOf = useMemo(() => groupBy(access.resourceRules, ({ policy }) => policy), [access]);
  const warningsOf = useWarnings('policies');

  const columns: Column<Row>[] = [
    {
      header: 'Policy',
      sortBy: 'name',
      className: 'w-[24%]',
      cell: ({ name, description }) => (
        <>
          <span className="font-medium">{name}</span>
          <span className="line-clamp-2 text-faint text-xs">{description}</span>
        </>
      ),
    },
    {
      header: 'What it says',
      sortBy: 'effect',
      cell: (row) => (
        <div className={clsx('grid grid-cols-1 gap-1 py-1', !row.active && 'opacity-60')}>
          <PolicyReading policy={row} rules={rulesOf.get(row.name) ?? []} />
          <Warnings brief findings={warningsOf(row)} />
        </div>
      ),
    },
    {
      header: 'Priority',
      sortBy: 'priority',
      className: 'w-16 text-right text-soft tabular-nums',
      cell: (row) => row.priority,
    },
    {
      header: 'Active',
      sortBy: 'active',
      className: 'w-16',
      cell: (row) => <ActiveSwitch kind={kinds.policy} row={row} />,
    },
  ];

  const rowActions = (row: Row) => (
    <>
      <ButtonLink size="sm" icon={FlaskConical} href={links.tester({ policy: row.name })}>
        Test
      </ButtonLink>
      <Menu label={`More for ${row.name}`}>
        <MenuItem icon={Pencil} href={links.accessPolicy(row.name)}>
          Edit
        </MenuItem>
        <MenuItem icon={Copy} href={links.newAccessPolicy({ copy: row.name })}>
          Make a copy
        </MenuItem>
        <IfCan call={kinds.policy.remove}>
          <MenuItem danger icon={Trash2} onSelect={() => setDeleting(row)}>
            Delete…
          </MenuItem>
        </IfCan>
      </Menu>
    </>
  );

  const toolbar = (
    <>
      <SegmentedControl
        label="Effect"
        options={effects}
        value={effect}
        onChange={(next) => setUrlParams({ effect: next === 'all' ? null : next, page: null })}
      />
      <IfCan call={kinds.policy.create}>
        <ButtonLink variant="primary" icon={Plus} href={links.newAccessPolicy()} className="ml-auto">
          New policy
        </ButtonLink>
      </IfCan>
    </>
  );

  return (
    <TabBody description="A deny always wins. Otherwise a role’s permission or an allow grants, and all else is denied. Order never matters.">
      <DataTable
        contract={kinds.policy.list}
        input={{ filters: effect === 'all' ? [] : [{ id: 'effect', value: effect }] }}
        noun="policies"
        rowKey={(row) => row.itemId}
        rowHref={(row) => links.accessPolicy(row.name)}
        empty={
          effect === 'all' ? (
            <FirstPolicy />
          ) : (
            <EmptyState title={`No ${effect} policies`}>Choose All to see the others.</EmptyState>
          )
        }
        {...{ columns, rowActions, toolbar }}
      />
      {deleting && (
        <DeleteDialog
          kind={kinds.policy}
          row={deleting}
          consequence={consequence(deleting, rulesOf.get(deleting.name)?.length ?? 0)}
          onClose={() => setDeleting(undefined)}
        />
      )}
    </TabBody>
  );
}
