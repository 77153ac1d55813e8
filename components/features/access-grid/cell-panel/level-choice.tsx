import { Check, CornerDownRight, Filter, Minus } from 'lucide-react';
import type { GridColumn } from '@/components/features/access-grid/model/grid-model';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { isGrantDimension } from '@/lib/policy/document/spelling';
import type { CellEdit } from './use-cell-edit';

export function LevelChoice({ edit: { form, change, hasOffer }, column }: { edit: CellEdit; column: GridColumn }) {
  const grantable = isGrantDimension(column.dimension);
  const levels = [
    hasOffer
      ? ({ value: 'none', label: 'Inherit', icon: CornerDownRight } as const)
      : ({ value: 'none', label: grantable ? 'No access' : 'No filters', icon: Minus } as const),
    { value: 'full', label: 'Full', icon: Check, disabled: !grantable },
    { value: 'filtered', label: 'Filtered', icon: Filter },
  ] as const;
  const meanings = {
    none: hasOffer
      ? 'It has nothing of its own here, and gets what its parents get.'
      : 'Nothing is granted or filtered. A caller may still get in through something else that they hold.',
    full: 'May call the endpoint, and gets every row and column.',
    filtered: hasOffer
      ? 'This grants nothing. The filters replace those that it would inherit.'
      : 'This grants nothing. The filters narrow what a caller gets who is let in some other way.',
  };
  return (
    <>
      <SegmentedControl
        label="Access"
        value={form.level}
        options={levels}
        onChange={(level) => change({ level })}
        className="w-full"
      />
      {(form.level !== 'filtered' || !form.grant) && <p className="text-soft text-xs">{meanings[form.level]}</p>}
    </>
  );
}
