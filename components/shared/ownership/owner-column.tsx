import { User, Users } from 'lucide-react';
import type { Column } from '@/components/shared/data-table';
import { Badge } from '@/components/ui/badge';
import type { RecordRow } from '@/lib/contracts/records/family';

function Owners({ row: { ownerEmail, ownerPositionId } }: { row: RecordRow }) {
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

/** Blank for a row that the user may not change, since the server withholds its owners. */
export const ownerColumn: Column<RecordRow> = {
  header: 'Owner',
  className: 'w-52',
  cell: (row) => <Owners row={row} />,
};
