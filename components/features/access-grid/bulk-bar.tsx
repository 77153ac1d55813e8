import { Check, Minus } from 'lucide-react';
import { useState } from 'react';
import { numeral } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { Combobox } from '@/components/ui/combobox';
import { isGrantDimension } from '@/lib/policy/document/spelling';
import { BulkDialog } from './bulk-dialog';
import type { BulkAction } from './model/bulk-plan';
import type { GridModel, GridRow } from './model/grid-model';
import { titleOf } from './model/holder-words';

const actions = [
  { action: 'grant', label: 'Grant to…', icon: Check, variant: 'primary' },
  { action: 'revoke', label: 'Revoke from…', icon: Minus, variant: 'secondary' },
] as const;

interface BulkBarProps {
  model: GridModel;
  rows: GridRow[];
  /** Those of the rows that the search or the filter now hides. */
  outOfView: GridRow[];
  onClear: () => void;
}

export function BulkBar({ model, rows, outOfView, onClear }: BulkBarProps) {
  const [asked, setAsked] = useState<{ action: BulkAction; id: string }>();
  const column = model.columns.find(({ id }) => id === asked?.id);
  const options = model.columns
    .filter(({ dimension }) => isGrantDimension(dimension))
    .map((holder) => ({ value: holder.id, label: titleOf(holder), hint: holder.dimension }));
  return (
    <section aria-label="Selection" className="flex h-12 shrink-0 items-center gap-2 border-t bg-subtle px-6">
      <p className="mr-auto font-medium tabular-nums">
        {numeral(rows.length)} selected
        {outOfView.length > 0 && (
          <span className="font-normal text-soft">, {numeral(outOfView.length)} of them out of view</span>
        )}
      </p>
      {actions.map(({ action, label, ...look }) => (
        <Combobox
          key={action}
          label={label}
          options={options}
          onChange={(id) => setAsked({ action, id })}
          trigger={<Button {...look}>{label}</Button>}
        />
      ))}
      <Button variant="ghost" onClick={onClear}>
        Clear selection
      </Button>
      {asked && column && (
        <BulkDialog
          {...{ rows, outOfView, column, context: model.context, action: asked.action }}
          onDone={onClear}
          onClose={() => setAsked(undefined)}
        />
      )}
    </section>
  );
}
