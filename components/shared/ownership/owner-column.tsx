import { User, Users } from 'lucide-react';
import type { Column } from '@/components/shared/data-table';
import { Badge } from '@/components/ui/badge';
import type { RecordRow } from '@/lib/contracts/records/family';

function Owners({ row: { ownerEmail, ownerPositionId } }: { row: RecordRow }) {
  if (ownerEmail === undefined && ownerPositionId === undefined) {
    return (
      <span title="Shown to those who may change this record" className="text-faint text-xs">
        Not shown
      </span>
    );
  }
  if (ownerEmail === null && ownerPositionId === null) return <Badge tone="warning">No owner</Badge>;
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
