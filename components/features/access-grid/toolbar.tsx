import { ChevronDown, Plus, TriangleAlert } from 'lucide-react';
import { useMemo, useState } from 'react';
import { CreatePrincipalDialog } from '@/components/shared/create-principal-dialog';
import { MembersDialog } from '@/components/shared/principal-members';
import { useUrlChoice, useUrlState } from '@/components/shared/use-url-state';
import { count, numeral } from '@/components/shared/words';
import { Button, IconButton } from '@/components/ui/button';
import { SearchInput } from '@/components/ui/input';
import { Menu, MenuItem, MenuLabel } from '@/components/ui/menu';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { toast } from '@/components/ui/toast';
import { AddColumnDialog, type ColumnKind, columnKinds } from './add-column-dialog';
import type { GridModel, NamedHolder } from './model/grid-model';
import { rowFilterNames, rowFilters } from './model/lines';
import { openFindings } from './open-panel';

/** With more holders than this, some are out of view on a laptop. */
const FEW_HOLDERS = 6;

interface ToolbarProps {
  model: GridModel;
  /** The search or the filter has changed. */
  onNarrow: () => void;
  onAddColumn: (holder: NamedHolder) => void;
}

function AddHolder({ onAddColumn }: Pick<ToolbarProps, 'onAddColumn'>) {
  const [adding, setAdding] = useState<ColumnKind | 'role'>();
  const [needsMembers, setNeedsMembers] = useState<string>();
  const close = () => setAdding(undefined);
  function onRoleCreated({ name }: { name: string }) {
    onAddColumn({ dimension: 'role', name });
    toast.success(`Created ${name}.`, { action: { label: 'Add members', onClick: () => setNeedsMembers(name) } });
  }
  return (
    <div className="flex">
      <Button icon={Plus} className="rounded-r-none" onClick={() => setAdding('role')}>
        New role
      </Button>
      <Menu
        trigger={
          <IconButton
            icon={ChevronDown}
            label="Add a column"
            variant="secondary"
            size="md"
            className="-ml-px rounded-l-none"
          />
        }
      >
        <MenuLabel>Add a column for</MenuLabel>
        {columnKinds.map(({ kind, label }) => (
          <MenuItem key={kind} onSelect={() => setAdding(kind)}>
            {label}
          </MenuItem>
        ))}
      </Menu>
      {adding === 'role' && <CreatePrincipalDialog kind="role" onCreated={onRoleCreated} onClose={close} />}
      {adding && adding !== 'role' && <AddColumnDialog kind={adding} onAdd={onAddColumn} onClose={close} />}
      {needsMembers && <MembersDialog kind="role" name={needsMembers} onClose={() => setNeedsMembers(undefined)} />}
    </div>
  );
}

export function Toolbar({ model: { rows, columns, findings }, onNarrow, onAddColumn }: ToolbarProps) {
  const [search, setSearch] = useUrlState('q');
  const [holderSearch, setHolderSearch] = useUrlState('who');
  const [filter, setFilter] = useUrlChoice('show', rowFilterNames);
  const filters = useMemo(
    () => rowFilterNames.map((value) => ({ value, size: rows.filter(rowFilters[value].keeps).length })),
    [rows],
  );
  const options = filters
    .filter(({ value, size }) => size > 0 || value === 'all' || value === 'denied' || value === filter)
    .map(({ value, size }) => ({
      value,
      label: (
        <>
          {rowFilters[value].label} <span className="font-normal text-faint tabular-nums">{numeral(size)}</span>
        </>
      ),
    }));
  const narrowing =
    <Value,>(set: (value: Value) => void) =>
    (value: Value) => {
      set(value);
      onNarrow();
    };
  return (
    <div className="flex shrink-0 flex-wrap items-center gap-2 border-b px-6 py-2.5">
      <SearchInput
        label="Search endpoints"
        value={search}
        onChange={narrowing(setSearch)}
        className="min-w-40 max-w-64 flex-1"
      />
      <SegmentedControl label="Show" value={filter} options={options} onChange={narrowing(setFilter)} />
      <div className="ml-auto flex items-center gap-2">
        {findings.length > 0 && (
          <Button variant="ghost" onClick={openFindings}>
            <TriangleAlert className="text-warning" />
            {count(findings.length, 'finding')}
          </Button>
        )}
        {(columns.length > FEW_HOLDERS || holderSearch) && (
          <SearchInput label="Find a role" value={holderSearch} onChange={setHolderSearch} className="w-32" />
        )}
        <AddHolder onAddColumn={onAddColumn} />
      </div>
    </div>
  );
}
