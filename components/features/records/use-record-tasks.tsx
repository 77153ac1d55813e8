import { Pencil, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { OwnerActions } from '@/components/shared/ownership/owner-actions';
import { ClearOwnerDialog, TransferDialog } from '@/components/shared/ownership/owner-dialogs';
import { nameOf } from '@/components/shared/ownership/use-latest';
import { useCan } from '@/components/shared/use-capabilities';
import { useUrlState } from '@/components/shared/use-url-state';
import { Button } from '@/components/ui/button';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { isOwned, type RecordRow } from '@/lib/contracts/records/family';
import { DeleteRecordDialog } from './delete-record-dialog';
import { OpenRecord } from './open-record';
import { RecordForm } from './record-form';
import { shown, type View } from './views';

/** Creating, editing, transferring and deleting one kind of record: the controls, and the dialogs that they open. */
export function useRecordTasks(view: View) {
  const { kind } = view;
  const [openId, setOpenId] = useUrlState('open');
  const [creating, setCreating] = useUrlState('new');
  const [task, setTask] = useState<{ to: 'transfer' | 'clear' | 'delete'; row: RecordRow }>();
  const [canCreate, canDelete] = [useCan(kind.create), useCan(kind.remove)];
  const open = (row: RecordRow) => setOpenId(shown(row[kind.key]));
  const onClose = () => setTask(undefined);

  const changes = (row: RecordRow) => (
    <>
      <MenuItem icon={Pencil} onSelect={() => open(row)}>
        Edit
      </MenuItem>
      {isOwned(kind) && <OwnerActions kind={kind} row={row} onChoose={(to) => setTask({ to, row })} />}
      <MenuSeparator />
      <MenuItem danger icon={Trash2} disabled={!canDelete} onSelect={() => setTask({ to: 'delete', row })}>
        Delete
      </MenuItem>
    </>
  );

  return {
    open,
    canCreate,
    /** `first` goes above the usual items. */
    menu: (row: RecordRow, first?: ReactNode) =>
      (row.canChange || first) &&
      kind.key in row && (
        <Menu label={`Actions for ${nameOf(kind, row)}`}>
          {first}
          {row.canChange && changes(row)}
        </Menu>
      ),
    createButton: (variant?: 'primary') =>
      canCreate && (
        <Button variant={variant} icon={Plus} onClick={() => setCreating('1')}>
          New {kind.noun}
        </Button>
      ),
    dialogs: (
      <>
        {creating && canCreate && <RecordForm kind={kind} onClose={() => setCreating('')} />}
        {openId && <OpenRecord key={openId} kind={kind} id={openId} onClose={() => setOpenId('')} />}
        {task?.to === 'transfer' && isOwned(kind) && <TransferDialog kind={kind} row={task.row} onClose={onClose} />}
        {task?.to === 'clear' && isOwned(kind) && <ClearOwnerDialog kind={kind} row={task.row} onClose={onClose} />}
        {task?.to === 'delete' && <DeleteRecordDialog view={view} row={task.row} onClose={onClose} />}
      </>
    ),
  };
}
