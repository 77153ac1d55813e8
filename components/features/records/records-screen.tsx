'use client';

import { Pencil, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { type Column, DataTable } from '@/components/shared/data-table';
import { OwnerActions } from '@/components/shared/ownership/owner-actions';
import { ownerColumn } from '@/components/shared/ownership/owner-column';
import { ClearOwnerDialog, TransferDialog } from '@/components/shared/ownership/owner-dialogs';
import { nameOf } from '@/components/shared/ownership/use-latest';
import { PageFrame } from '@/components/shared/page-frame';
import { recordIcons } from '@/components/shared/record-icons';
import { TimeAgo } from '@/components/shared/time-ago';
import { useCan, useCapabilities } from '@/components/shared/use-capabilities';
import { useUrlState } from '@/components/shared/use-url-state';
import { Button } from '@/components/ui/button';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { EmptyState } from '@/components/ui/states';
import { pages } from '@/lib/contracts/pages';
import { isOwned, type RecordRow } from '@/lib/contracts/records/family';
import { DeleteRecordDialog } from './delete-record-dialog';
import { OpenRecord } from './open-record';
import { RecordForm } from './record-form';
import { type ListedEntity, shown, type View, views } from './views';

function columnsOf({ kind, subtitle, columns }: View): Column<RecordRow>[] {
  const name: Column<RecordRow> = {
    header: kind.fields[kind.title]?.label ?? 'Instance',
    sortBy: kind.title,
    cell: (row) => (
      <>
        <span className="font-medium">{shown(row[kind.title])}</span>
        {subtitle && <span className="line-clamp-1 text-faint text-xs">{shown(row[subtitle])}</span>}
      </>
    ),
  };
  const updated: Column<RecordRow> = {
    header: 'Updated',
    sortBy: 'updatedAt',
    className: 'w-32 text-soft',
    cell: ({ updatedAt }) => updatedAt && <TimeAgo at={updatedAt} />,
  };
  return [name, ...columns, ...(isOwned(kind) ? [ownerColumn] : []), updated];
}

export function RecordsScreen({ entity }: { entity: ListedEntity }) {
  const view = views[entity];
  const { kind } = view;
  const page = pages[`${entity}s`];
  const [openId, setOpenId] = useUrlState('open');
  const [creating, setCreating] = useUrlState('new');
  const [task, setTask] = useState<{ to: 'transfer' | 'clear' | 'delete'; row: RecordRow }>();
  const [canCreate, canDelete] = [useCan(kind.create), useCan(kind.remove)];
  const ownOnly = useCapabilities().pages.some((seen) => seen.pageId === page.pageId && seen.readScope === 'owned');
  const open = (row: RecordRow) => setOpenId(shown(row[kind.key]));
  const onClose = () => setTask(undefined);

  const actions = (row: RecordRow) => (
    <Menu label={`Actions for ${nameOf(kind, row)}`}>
      <MenuItem icon={Pencil} onSelect={() => open(row)}>
        Edit
      </MenuItem>
      {isOwned(kind) && <OwnerActions kind={kind} row={row} onChoose={(to) => setTask({ to, row })} />}
      <MenuSeparator />
      <MenuItem danger icon={Trash2} disabled={!canDelete} onSelect={() => setTask({ to: 'delete', row })}>
        Delete
      </MenuItem>
    </Menu>
  );
  const create = canCreate && (
    <Button variant="primary" icon={Plus} onClick={() => setCreating('1')}>
      New {kind.noun}
    </Button>
  );
  const reach = ownOnly ? ' You see those that you or your positions own.' : '';
  return (
    <PageFrame page={page} description={view.description + reach} actions={create}>
      <DataTable
        contract={kind.list}
        noun={kind.plural}
        columns={columnsOf(view)}
        rowKey={(row) => shown(row[kind.key]) || JSON.stringify(row)}
        onOpen={open}
        rowActions={(row) => row.canChange && kind.key in row && actions(row)}
        empty={
          <EmptyState icon={recordIcons[entity]} title={`No ${kind.plural} yet`}>
            {canCreate && `Choose “New ${kind.noun}” to add the first.`}
          </EmptyState>
        }
      />
      {creating && canCreate && <RecordForm kind={kind} onClose={() => setCreating('')} />}
      {openId && <OpenRecord key={openId} kind={kind} id={openId} onClose={() => setOpenId('')} />}
      {task?.to === 'transfer' && isOwned(kind) && <TransferDialog kind={kind} row={task.row} onClose={onClose} />}
      {task?.to === 'clear' && isOwned(kind) && <ClearOwnerDialog kind={kind} row={task.row} onClose={onClose} />}
      {task?.to === 'delete' && <DeleteRecordDialog view={view} row={task.row} onClose={onClose} />}
    </PageFrame>
  );
}
