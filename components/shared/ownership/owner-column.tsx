import { User, Users } from 'lucide-react';
import type { Column } from '@/components/shared/data-table';
import { HiddenCell } from '@/components/shared/hidden-cell';
import { Badge } from '@/components/ui/badge';
import type { RecordRow } from '@/lib/contracts/records/family';

function Owners({ row: { ownerEmail, ownerPositionId, canChange } }: { row: RecordRow }) {
  if (!canChange && ownerEmail === undefined && ownerPositionId === undefined) {
    return (
      <span title="Shown to those who may change this record" className="text-faint text-xs">
        Not shown
      </span>
    );
  }
  if (ownerEmail === null && ownerPositionId === null) return <Badge tone="warning">No owner</Badge>;
  if (!ownerEmail && !ownerPositionId) return <HiddenCell />;
  return (
    <div className="grid gap-0.5 text-soft text-xs">
      {ownerEmail && (
        <span className="flex items-center gap-1.5">
          <User aria-label="User" className="text-faint" />
          {ownerEmail}
        </span>
      )}
      {ownerPositionId && (
        <span className="flex items-center gap-1.5">
          <Users aria-label="Position" className="text-faint" />
          {ownerPositionId}
        </span>
      )}
    </div>
  );
}

export const ownerColumn: Column<RecordRow> = {
  header: 'Owner',
  className: 'w-52',
  cell: (row) => <Owners row={row} />,
};
