import { Pin } from 'lucide-react';
import { nameColumn } from '@/components/features/records/records-screen';
import { views } from '@/components/features/records/views';
import type { Column } from '@/components/shared/data-table';
import { ownerColumn } from '@/components/shared/ownership/owner-column';
import { TimeAgo } from '@/components/shared/time-ago';
import { count } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import type { InstanceStatus } from '@/lib/contracts/fleet/instances';
import { StateBadge } from './state-badge';

function Status({ state, reports }: InstanceStatus) {
  const errors = reports.flatMap(({ errors }) => errors).length;
  const dropped = reports.reduce((sum, { decisions }) => sum + decisions.dropped, 0);
  const notes = [
    errors > 0 && count(errors, 'error'),
    dropped > 0 && `${count(dropped, 'decision')} dropped`,
    reports.some(({ enabled }) => !enabled) && 'access control is off',
  ].filter(Boolean);
  return (
    <>
      <StateBadge state={state} />
      {notes.length > 0 && <span className="mt-0.5 block text-soft text-xs">{notes.join(', ')}</span>}
    </>
  );
}

const Runs = ({ reports, pinnedRevision }: InstanceStatus) => (
  <div className="grid justify-items-start gap-0.5">
    {reports.map(({ apiId, apiVersion, revision }) => (
      <span key={`${apiId}/${apiVersion}`}>
        <span className="mr-2 tabular-nums">{revision === null ? 'No policy' : `Revision ${revision}`}</span>
        <span className="font-mono text-soft text-xs">{`${apiId}@${apiVersion}`}</span>
      </span>
    ))}
    {pinnedRevision !== null && <Badge tone="accent" icon={Pin}>{`Pinned to ${pinnedRevision}`}</Badge>}
  </div>
);

function LastSeen({ reports }: InstanceStatus) {
  const last = reports
    .map(({ seenAt }) => seenAt)
    .sort()
    .at(-1);
  return last && <TimeAgo at={last} />;
}

export const instanceColumns: Column<InstanceStatus>[] = [
  nameColumn(views.instance),
  { header: 'Status', cell: Status },
  { header: 'Runs', cell: Runs },
  { header: 'Last seen', className: 'w-32 text-soft', cell: LastSeen },
  ...views.instance.columns,
  ownerColumn,
];
