'use client';

import type { ReactNode } from 'react';
import { type Column, DataTable } from '@/components/shared/data-table';
import { ownerColumn } from '@/components/shared/ownership/owner-column';
import { PageFrame } from '@/components/shared/page-frame';
import { recordIcons } from '@/components/shared/record-icons';
import { TimeAgo } from '@/components/shared/time-ago';
import { useCapabilities } from '@/components/shared/use-capabilities';
import { EmptyState } from '@/components/ui/states';
import { pages } from '@/lib/contracts/pages';
import { isOwned, type RecordRow } from '@/lib/contracts/records/family';
import { useRecordTasks } from './use-record-tasks';
import { type ListedEntity, shown, type View, views } from './views';

export const nameColumn = ({ kind, subtitle }: View): Column<RecordRow> => ({
  header: kind.fields[kind.title]?.label ?? 'Instance',
  sortBy: kind.title,
  cell: (row) => (
    <>
      <span className="font-medium">{shown(row[kind.title])}</span>
      {subtitle && <span className="line-clamp-1 text-faint text-xs">{shown(row[subtitle])}</span>}
    </>
  ),
});

const updated: Column<RecordRow> = {
  header: 'Updated',
  sortBy: 'updatedAt',
  className: 'w-32 text-soft',
  cell: ({ updatedAt }) => updatedAt && <TimeAgo at={updatedAt} />,
};

interface RecordsScreenProps {
  entity: ListedEntity;
  /** More items for a row's menu. */
  menuItems?: (row: RecordRow) => ReactNode;
  /** Goes below the list. */
  children?: ReactNode;
}

export function RecordsScreen({ entity, menuItems, children }: RecordsScreenProps) {
  const view = views[entity];
  const { kind } = view;
  const page = pages[`${entity}s`];
  const tasks = useRecordTasks(view);
  const ownOnly = useCapabilities().pages.some((seen) => seen.pageId === page.pageId && seen.readScope === 'owned');
  const reach = ownOnly ? ' You see those that you or your positions own.' : '';
  return (
    <PageFrame page={page} description={view.description + reach} actions={tasks.createButton('primary')}>
      <DataTable
        contract={kind.list}
        noun={kind.plural}
        columns={[nameColumn(view), ...view.columns, ...(isOwned(kind) ? [ownerColumn] : []), updated]}
        rowKey={(row) => shown(row[kind.key]) || JSON.stringify(row)}
        onOpen={tasks.open}
        rowActions={(row) => tasks.menu(row, menuItems?.(row))}
        empty={
          <EmptyState icon={recordIcons[entity]} title={`No ${kind.plural} yet`}>
            {tasks.canCreate && `Choose “New ${kind.noun}” to add the first.`}
          </EmptyState>
        }
      />
      {children}
      {tasks.dialogs}
    </PageFrame>
  );
}
