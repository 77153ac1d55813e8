import { clsx } from 'clsx';
import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { matcher } from '@/components/features/access-grid/model/lines';
import { Checkbox } from '@/components/ui/checkbox';
import { SearchInput } from '@/components/ui/input';
import { type ColumnNode, flatten } from './column-tree';

/** With more columns than this there is a search, and nested ones start folded. */
const FEW_COLUMNS = 16;

interface ColumnBoxesProps {
  tree: readonly ColumnNode[];
  shown: (node: ColumnNode) => boolean | 'indeterminate';
  onChange: (node: ColumnNode, shown: boolean) => void;
}

export function ColumnBoxes({ tree, shown, onChange }: ColumnBoxesProps) {
  const [search, setSearch] = useState('');
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const nodes = flatten(tree);
  const many = nodes.length > FEW_COLUMNS;
  const flat = nodes.length === tree.length;
  const matches = matcher(search);
  const found = nodes.filter(({ name }) => matches(name.toLowerCase()));
  const isOpen = (node: ColumnNode) => toggled.get(node.pointer) ?? (!many || shown(node) === 'indeterminate');
  const unfolded = (node: ColumnNode): ColumnNode[] => [node, ...(isOpen(node) ? node.children.flatMap(unfolded) : [])];

  function remark(node: ColumnNode): ReactNode {
    if (search || node.children.length === 0) return !flat && node.known?.type;
    return (
      <button
        type="button"
        aria-label={`Columns inside ${node.name}`}
        aria-expanded={isOpen(node)}
        onClick={() => setToggled(new Map(toggled).set(node.pointer, !isOpen(node)))}
        className="flex items-center gap-0.5 rounded-sm px-1 hover:bg-muted hover:text-ink"
      >
        {node.children.length} inside
        <ChevronRight className={clsx('size-3', isOpen(node) && 'rotate-90')} />
      </button>
    );
  }

  if (nodes.length === 0) return null;
  return (
    <>
      {many && <SearchInput label="Search columns" value={search} onChange={setSearch} className="w-full" />}
      <ul
        aria-label="Columns"
        className={clsx('card grid max-h-50 gap-x-4 overflow-y-auto px-3 py-1.5', flat ? 'grid-cols-2' : 'grid-cols-1')}
      >
        {found.length === 0 && <li className="text-faint">No column matches.</li>}
        {(search ? found : tree.flatMap(unfolded)).map((node) => (
          <li
            key={node.pointer}
            style={{ paddingLeft: search ? 0 : node.depth * 22 }}
            className="flex h-6.5 min-w-0 items-center gap-2"
          >
            <Checkbox
              aria-label={node.name}
              checked={shown(node)}
              onChange={(show) => onChange(node, show)}
              label={
                <span className={clsx('truncate font-mono text-xs', !shown(node) && 'text-faint line-through')}>
                  {search ? node.name : node.label}
                </span>
              }
            />
            <span className="shrink-0 text-2xs text-faint">{remark(node)}</span>
          </li>
        ))}
      </ul>
    </>
  );
}
