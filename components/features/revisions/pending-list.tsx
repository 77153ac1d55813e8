import { Undo2 } from 'lucide-react';
import { useState } from 'react';
import { ConfirmCommand } from '@/components/shared/confirm-command';
import { type Column, DataTable } from '@/components/shared/data-table';
import { EndpointKey } from '@/components/shared/endpoint-key';
import { links } from '@/components/shared/links';
import { TimeAgo } from '@/components/shared/time-ago';
import { capitalised, listed } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { EmptyState } from '@/components/ui/states';
import { discardChange, getPendingChange, type PendingRow } from '@/lib/contracts/review/pending';
import type { PendingChange } from '@/lib/policy/pending/types';

function placeOf(change: PendingChange): { label: string; href?: string } {
  if (change.part === 'access') return { label: 'Resource policy', href: links.resourcePolicy };
  if (!('apiId' in change)) {
    return change.part === 'rule'
      ? { label: 'Rules', href: links.rule(change.name) }
      : { label: 'Roles', href: links.roles({ dimension: 'role', name: change.name }) };
  }
  const { apiId, apiVersion } = change;
  const label = `${apiId} ${apiVersion}`;
  if (change.how === 'removed') return { label };
  if (change.part !== 'endpoint')
    return { label, href: links[change.part === 'settings' ? 'settings' : 'grid']({ apiId, apiVersion }) };
  return { label, href: links.grid({ apiId, apiVersion, endpoint: change.endpoint, holder: change.holder }) };
}

function Place({ change }: { change: PendingChange }) {
  const { label, href } = placeOf(change);
  return href ? (
    <Link className="link" href={href}>
      {label}
    </Link>
  ) : (
    label
  );
}

const columns: Column<PendingRow>[] = [
  {
    header: 'Change',
    cell: ({ change }) => (
      <span className="flex flex-wrap items-baseline gap-x-3">
        {change.part === 'endpoint' && <EndpointKey endpoint={change.endpoint} />}
        {change.part === 'parents' ? change.text : capitalised(change.text)}
        {change.before && <span className="basis-full text-soft text-xs">Before: {change.before}</span>}
      </span>
    ),
  },
  { header: 'In', className: 'w-40', cell: ({ change }) => <Place change={change} /> },
  {
    header: 'By',
    className: 'w-52 text-soft',
    cell: ({ authors }) => listed(authors.map(({ email }) => email)) || 'Left by a rollback',
  },
  { header: 'When', className: 'w-28 text-soft', cell: ({ authors: [last] }) => last && <TimeAgo at={last.at} /> },
];

function consequence({ part, how }: PendingChange): string {
  const described = part === 'version' || part === 'endpoint';
  if (described && how === 'added')
    return `The ${part} is removed from the draft, with its description and whatever was granted on it.`;
  if (described && how === 'removed')
    return `The ${part} comes back with its published policy${part === 'version' ? ' and the tests that it had then' : ''}. Import the specification again for its schemas.`;
  return 'This part of the draft goes back to how it is published. The rest stays as it is.';
}

/** Each edit that is not published, with who made it and a way to take it back. */
export function PendingList({ digest }: { digest: string }) {
  const [discarding, setDiscarding] = useState<PendingRow | 'all'>();
  const dialog = { contract: discardChange, danger: true, onClose: () => setDiscarding(undefined) };
  return (
    <>
      <DataTable
        contract={getPendingChange}
        noun="changes"
        columns={columns}
        rowKey={(row) => row.changeId}
        toolbar={<Button onClick={() => setDiscarding('all')}>Discard all</Button>}
        rowActions={(row) => (
          <Button size="sm" variant="ghost" icon={Undo2} onClick={() => setDiscarding(row)}>
            Discard
          </Button>
        )}
        empty={<EmptyState title="No edits are waiting" />}
      />
      {discarding === 'all' && (
        <ConfirmCommand
          {...dialog}
          input={{ digest }}
          title="Discard every change?"
          description="The whole draft goes back to how it is published, other people's edits included. API versions that were never published are deleted."
          confirmLabel="Discard all"
          done="The draft is as it is published"
        />
      )}
      {typeof discarding === 'object' && (
        <ConfirmCommand
          {...dialog}
          input={{ changeIds: [discarding.changeId] }}
          title="Discard this change?"
          description={consequence(discarding.change)}
          confirmLabel="Discard"
          done="Discarded the change"
        />
      )}
    </>
  );
}
