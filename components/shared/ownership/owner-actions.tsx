import { ArrowRightLeft, UserX } from 'lucide-react';
import { useCan } from '@/components/shared/use-capabilities';
import { MenuItem } from '@/components/ui/menu';
import type { OwnedKind, RecordRow } from '@/lib/contracts/records/family';

interface OwnerActionsProps {
  kind: OwnedKind;
  row: RecordRow;
  onChoose: (task: 'transfer' | 'clear') => void;
}

/** The items of a row's menu that change its owner. */
export function OwnerActions({ kind, row, onChoose }: OwnerActionsProps) {
  const canClear = useCan(kind.clear);
  const unowned = row.ownerUserId === null && row.ownerPositionId === null;
  if (!row.canChange) return null;
  return (
    <>
      <MenuItem icon={ArrowRightLeft} onSelect={() => onChoose('transfer')}>
        {unowned ? 'Give it an owner' : 'Transfer'}
      </MenuItem>
      {canClear && !unowned && (
        <MenuItem icon={UserX} onSelect={() => onChoose('clear')}>
          Clear owner
        </MenuItem>
      )}
    </>
  );
}
