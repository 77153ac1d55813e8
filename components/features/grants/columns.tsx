import type { ReactNode } from 'react';
import type { Column } from '@/components/shared/data-table';
import { Badge, type Tone } from '@/components/ui/badge';
import { sentence } from '@/lib/contracts/events/names';
import type { GrantRow, GrantView } from '@/lib/contracts/grants/grants';
import { describeLimit } from '@/lib/contracts/grants/words';

export function timeText(at: string): string {
  const date = new Date(at);
  const year = date.getFullYear() === new Date().getFullYear() ? undefined : 'numeric';
  return date.toLocaleString(undefined, { year, month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' });
}

const Time = ({ at }: { at: string }) => <time dateTime={at}>{timeText(at)}</time>;

const Note = ({ children }: { children: ReactNode }) => <div className="text-faint text-xs">{children}</div>;

const origins = { grant: 'From', delegation: 'Delegated by' };

const tones: Partial<Record<GrantRow['state'], Tone>> = {
  active: 'success',
  upcoming: 'accent',
  requested: 'warning',
  suspended: 'warning',
};

function statusNote({ state, origin, backedBy, approvedBy, closedBy, closingNote }: GrantRow, takesTwo: boolean) {
  if (closedBy) return `By ${closedBy}${closingNote && `: ${closingNote}`}`;
  if (state === 'suspended')
    return origin === 'delegation' ? 'The delegator lacks it, or the person is disabled' : 'The person is disabled';
  if (state !== 'requested') return approvedBy && `Approved by ${backedBy ? `${backedBy} and ` : ''}${approvedBy}`;
  if (!takesTwo) return 'Needs an access admin';
  return backedBy ? `Needs an access admin besides ${backedBy}` : 'Needs two access admins';
}

export const columnsFor = (view: GrantView, takesTwo: boolean): Column<GrantRow>[] => [
  {
    header: 'Person',
    sortBy: 'email',
    className: 'w-[20%]',
    cell: ({ email, origin, authorEmail }) => (
      <>
        <div className="font-medium">{email}</div>
        <Note>{origin === 'request' ? 'Their own request' : `${origins[origin]} ${authorEmail}`}</Note>
      </>
    ),
  },
  {
    header: 'Access',
    sortBy: 'name',
    className: 'w-[17%]',
    cell: (grant) => (
      <>
        <div className="font-mono text-xs leading-5">{grant.name}</div>
        <Note>{sentence([grant.kind, describeLimit(grant)])}</Note>
      </>
    ),
  },
  { header: 'Reason', cell: ({ reason }) => <span className="text-soft">{reason}</span> },
  {
    header: view === 'ended' ? 'Ended' : 'Until',
    sortBy: view === 'ended' ? undefined : 'endTs',
    className: 'whitespace-nowrap',
    cell: ({ startTs, endTs, closedAt }) => (
      <>
        <Time at={closedAt ?? endTs} />
        {!(closedAt && closedAt < startTs) && (
          <Note>
            From <Time at={startTs} />
          </Note>
        )}
      </>
    ),
  },
  {
    header: 'Status',
    className: 'w-[18%]',
    cell: (grant) => (
      <>
        <Badge tone={tones[grant.state]} className="mb-0.5">
          {sentence([grant.state])}
        </Badge>
        <Note>{statusNote(grant, takesTwo)}</Note>
      </>
    ),
  },
];
