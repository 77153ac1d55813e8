'use client';

import { ClipboardList, SearchX } from 'lucide-react';
import { type Column, DataTable } from '@/components/shared/data-table';
import { PageFrame } from '@/components/shared/page-frame';
import { TimeAgo } from '@/components/shared/time-ago';
import { useCapabilities } from '@/components/shared/use-capabilities';
import { useUrlState } from '@/components/shared/use-url-state';
import { EmptyState } from '@/components/ui/states';
import { actsAs } from '@/lib/contracts/accounts/roles';
import { type AuditEvent, getAuditEvent } from '@/lib/contracts/audit';
import { pages } from '@/lib/contracts/pages';
import { EventPanel } from './event-panel';
import { ExportButton } from './export-button';
import { ClearFilters, Filters, useFilters } from './filters';

const columns: Column<AuditEvent>[] = [
  {
    header: 'Action',
    sortBy: 'action',
    className: 'w-52',
    cell: ({ action }) => <span className="font-medium">{action}</span>,
  },
  {
    header: 'Record',
    sortBy: 'entityName',
    cell: ({ entityName, summary }) => (
      <>
        <span className="line-clamp-1">{entityName}</span>
        <span className="line-clamp-1 text-faint text-xs">{summary}</span>
      </>
    ),
  },
  { header: 'Who', sortBy: 'actorEmail', className: 'w-56 text-soft', cell: ({ actorEmail }) => actorEmail },
  {
    header: 'When',
    sortBy: 'createdAt',
    className: 'w-32 text-soft',
    cell: (event) => <TimeAgo at={event.createdAt} />,
  },
];

export function AuditScreen() {
  const { user, hostName } = useCapabilities();
  const { input, search, any } = useFilters();
  const [open, setOpen] = useUrlState('event');
  const withheld = actsAs(user.roles, 'access-admin')
    ? ''
    : ' Changes to grants, rules and memberships are shown only to access admins.';
  return (
    <PageFrame
      page={pages.audit}
      description={`Who changed what in ${hostName}, newest first.${withheld}`}
      actions={<ExportButton matching={{ ...input, globalFilter: search }} />}
    >
      <DataTable
        contract={getAuditEvent}
        input={input}
        noun="events"
        columns={columns}
        rowKey={({ eventId }) => eventId}
        onOpen={({ eventId }) => setOpen(`${eventId}`)}
        toolbar={<Filters />}
        empty={
          any ? (
            <EmptyState icon={SearchX} title="No events match these filters" action={<ClearFilters />} />
          ) : (
            <EmptyState icon={ClipboardList} title="Nothing has changed yet">
              Each change is listed here as it is saved.
            </EmptyState>
          )
        }
      />
      {/^[1-9]\d{0,14}$/.test(open) && <EventPanel key={open} eventId={Number(open)} onClose={() => setOpen('')} />}
    </PageFrame>
  );
}
