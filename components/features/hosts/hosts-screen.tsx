'use client';

import { Building2, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { DataTable } from '@/components/shared/data-table';
import { EnterHostButton } from '@/components/shared/enter-host';
import { PageFrame } from '@/components/shared/page-frame';
import { TimeAgo } from '@/components/shared/time-ago';
import { useCapabilities } from '@/components/shared/use-capabilities';
import { useUrlFlag } from '@/components/shared/use-url-state';
import { numeral } from '@/components/shared/words';
import { Button, IconButton } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';
import { getHost, type HostRow } from '@/lib/contracts/accounts/hosts';
import { pages } from '@/lib/contracts/pages';
import { DeleteHostDialog, EditHostDialog, NewHostDialog } from './host-dialogs';

export function HostsScreen() {
  const [creating, setCreating] = useUrlFlag('new');
  const [editing, setEditing] = useState<HostRow>();
  const [deleting, setDeleting] = useState<HostRow>();
  const current = useCapabilities().hostId;
  return (
    <PageFrame
      page={pages.hosts}
      description="Each host is a tenant with its own users, records and policy. None can see another."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
          New host
        </Button>
      }
    >
      <DataTable
        contract={getHost}
        noun="hosts"
        rowKey={(host) => host.hostId}
        columns={[
          { header: 'Name', sortBy: 'hostName', cell: (host) => <span className="font-medium">{host.hostName}</span> },
          { header: 'Description', className: 'text-soft', cell: (host) => host.hostDesc },
          { header: 'Users', className: 'w-20 text-right tabular-nums', cell: (host) => numeral(host.users) },
          {
            header: 'Created',
            sortBy: 'createdAt',
            className: 'w-40 text-soft',
            cell: (host) => <TimeAgo at={host.createdAt} />,
          },
        ]}
        rowActions={(host) => (
          <>
            <EnterHostButton hostId={host.hostId} />
            <Button size="sm" variant="ghost" onClick={() => setEditing(host)}>
              Edit
            </Button>
            <IconButton
              icon={Trash2}
              label={`Delete ${host.hostName}`}
              disabled={host.hostId === current}
              onClick={() => setDeleting(host)}
            />
          </>
        )}
        empty={<EmptyState icon={Building2} title="There are no hosts" />}
      />
      {creating && <NewHostDialog onClose={() => setCreating(false)} />}
      {editing && <EditHostDialog host={editing} onClose={() => setEditing(undefined)} />}
      {deleting && <DeleteHostDialog host={deleting} onClose={() => setDeleting(undefined)} />}
    </PageFrame>
  );
}
