import { Plus } from 'lucide-react';
import { useMemo, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Combobox } from '@/components/ui/combobox';
import { SegmentedControl } from '@/components/ui/segmented-control';
import type { Column } from '@/lib/policy/api/types';
import type { ColumnList } from '@/lib/policy/document/types';
import { ColumnBoxes } from './column-boxes';
import { columnTree, flatten, inverted, pointerOf, setShown, shownBy } from './column-tree';

const modes = [
  { value: 'keep', label: 'Hidden' },
  { value: 'remove', label: 'Shown' },
] as const;

const meanings = {
  keep: 'A keep list: only ticked columns come back.',
  remove: 'A remove list: all but unticked columns come back.',
};

interface ColumnPickerProps {
  known: readonly Column[];
  /** Null shows every column. */
  list: ColumnList | null;
  onChange: (list: ColumnList | null) => void;
}

export function ColumnPicker({ known, list, onChange }: ColumnPickerProps) {
  const [startedWithList] = useState(list !== null);
  const [named, setNamed] = useState(list?.columns ?? []);
  const [chosenMode, setChosenMode] = useState(list?.mode);
  const tree = useMemo(() => columnTree(known, named), [known, named]);

  const mode = list?.mode ?? chosenMode ?? (known.length > 0 ? 'keep' : 'remove');
  const current = list ?? { mode, columns: mode === 'keep' ? tree.map(({ name }) => name) : [] };

  function report(next: ColumnList) {
    const isShown = shownBy(next);
    const hidesNothing =
      next.mode === 'remove' ? next.columns.length === 0 : tree.every((node) => isShown(node) === true);
    // A stored keep list hides the columns that no schema names, even when every box is ticked.
    onChange(hidesNothing && (next.mode === 'remove' || !startedWithList) ? null : next);
  }

  function addByName(name: string) {
    const grown = columnTree(known, [...named, name]);
    const node = flatten(grown).find(({ pointer }) => pointer === pointerOf(name));
    setNamed([...named, name]);
    if (node) onChange(setShown(grown, current, node, mode === 'keep'));
  }

  function setMode(next: ColumnList['mode']) {
    setChosenMode(next);
    if (list) report(inverted(tree, list));
  }

  return (
    <>
      <ColumnBoxes
        tree={tree}
        shown={shownBy(list)}
        onChange={(node, show) => report(setShown(tree, current, node, show))}
      />
      <div className="-mx-2 flex">
        <Combobox
          label="Column name, or /nested/column"
          options={[]}
          onChange={addByName}
          onCreate={addByName}
          createLabel={(name) => `${mode === 'keep' ? 'Keep' : 'Hide'} “${name}”`}
          trigger={
            <Button size="sm" variant="ghost" icon={Plus} className="mr-auto">
              {mode === 'keep' ? 'Keep' : 'Hide'} a column by name
            </Button>
          }
        />
        {known.length > 0 && (
          <Button
            size="sm"
            variant="ghost"
            onClick={() => onChange({ mode, columns: mode === 'keep' ? [] : tree.map(({ name }) => name) })}
          >
            Untick all
          </Button>
        )}
        {list && (
          <Button size="sm" variant="ghost" onClick={() => onChange(null)}>
            Show all
          </Button>
        )}
      </div>
      {(list || known.length === 0) && (
        <div className="flex items-center justify-between gap-3">
          <p className="text-xs">
            <span className="block font-medium">Columns that the API adds later</span>
            <span className="text-faint">{meanings[mode]}</span>
          </p>
          <SegmentedControl label="Columns that the API adds later" value={mode} options={modes} onChange={setMode} />
        </div>
      )}
    </>
  );
}
