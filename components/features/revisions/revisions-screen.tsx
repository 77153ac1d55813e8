'use client';

import { History, Undo2 } from 'lucide-react';
import { type Column, DataTable } from '@/components/shared/data-table';
import { IfCan } from '@/components/shared/if-can';
import { links } from '@/components/shared/links';
import { PageFrame } from '@/components/shared/page-frame';
import { TimeAgo } from '@/components/shared/time-ago';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';
import { pages } from '@/lib/contracts/pages';
import { getRevision, type RevisionRow, rollback } from '@/lib/contracts/policy';
import { RevisionBadges } from './revision-badges';

const columns: Column<RevisionRow>[] = [
  {
    header: 'Revision',
    sortBy: 'revision',
    className: 'w-32',
    cell: ({ revision }) => <span className="whitespace-nowrap font-medium tabular-nums">Revision {revision}</span>,
  },
  {
    header: 'Message',
    sortBy: 'message',
    cell: ({ message, current, rollbackOf }) => (
      <span className="flex flex-wrap items-center gap-2">
        {message}
        <RevisionBadges current={current} rollbackOf={rollbackOf} />
      </span>
    ),
  },
  { header: 'By', sortBy: 'authorEmail', className: 'w-56 text-soft', cell: (row) => row.authorEmail },
  { header: 'When', sortBy: 'createdAt', className: 'w-32 text-soft', cell: (row) => <TimeAgo at={row.createdAt} /> },
];

export function RevisionsScreen() {
  return (
    <PageFrame
      page={pages.revisions}
      description="Every published policy. Simulate or export any of them, or roll back."
    >
      <DataTable
        contract={getRevision}
        noun="revisions"
        columns={columns}
        rowKey={(row) => row.revision}
        rowHref={(row) => links.revision(row.revision)}
        rowActions={({ revision, current }) =>
          !current && (
            <IfCan call={rollback}>
              <ButtonLink size="sm" variant="ghost" icon={Undo2} href={links.rollback(revision)}>
                Roll back
              </ButtonLink>
            </IfCan>
          )
        }
        empty={
          <EmptyState
            icon={History}
            title="Nothing is published yet"
            action={<ButtonLink href={links.publish}>Review the draft</ButtonLink>}
          >
            Each time you publish, the policy is kept here as a revision.
          </EmptyState>
        }
      />
    </PageFrame>
  );
}
