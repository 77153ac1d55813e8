'use client';

import { Plus, Waypoints } from 'lucide-react';
import { useState } from 'react';
import { ConfirmCommand } from '@/components/shared/confirm-command';
import { DataTable } from '@/components/shared/data-table';
import { PageFrame, PageGuard } from '@/components/shared/page-frame';
import { capitalised } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { pages } from '@/lib/contracts/pages';
import { deleteSsoMapping, getOidcProviderLabel, getSsoMapping, type Mapping } from '@/lib/contracts/sso/mappings';
import { MappingDialog } from './mapping-dialog';

export const MappingsScreen = () => (
  <PageGuard page={pages.groupMappings}>
    <Mappings />
  </PageGuard>
);

function Mappings() {
  const providers = usePortalQuery(getOidcProviderLabel, {}).data?.items;
  const [creating, setCreating] = useState(false);
  const [deleting, setDeleting] = useState<Mapping>();
  return (
    <PageFrame
      page={pages.groupMappings}
      description="Give this host's roles, groups and positions to the members of a sign-in provider's groups. The provider is heard only when someone signs in through it."
      actions={
        <Button variant="primary" icon={Plus} disabled={!providers?.length} onClick={() => setCreating(true)}>
          New mapping
        </Button>
      }
    >
      <DataTable
        contract={getSsoMapping}
        noun="mappings"
        rowKey={(row) => JSON.stringify(row)}
        columns={[
          {
            header: "Provider's group",
            sortBy: 'providerGroup',
            cell: (row) => <code className="text-xs">{row.providerGroup}</code>,
          },
          { header: 'Provider', sortBy: 'providerId', className: 'text-soft', cell: (row) => row.providerName },
          { header: 'Gives a', sortBy: 'kind', className: 'w-28 text-soft', cell: (row) => capitalised(row.kind) },
          { header: 'Name', sortBy: 'name', cell: (row) => <span className="font-medium">{row.name}</span> },
        ]}
        rowActions={(row) => (
          <Button size="sm" variant="ghost" onClick={() => setDeleting(row)}>
            Delete
          </Button>
        )}
        empty={
          providers?.length === 0 ? (
            <EmptyState icon={Waypoints} title="There is no sign-in provider yet">
              An admin adds one on the {pages.providers.title} page. You can then map its groups here.
            </EmptyState>
          ) : (
            <EmptyState icon={Waypoints} title="No groups are mapped">
              Add a mapping, and memberships follow the provider. Those given by hand stay as they are.
            </EmptyState>
          )
        }
      />
      {creating && providers && <MappingDialog providers={providers} onClose={() => setCreating(false)} />}
      {deleting && (
        <ConfirmCommand
          contract={deleteSsoMapping}
          input={deleting}
          title={`Stop giving ${deleting.name} to ${deleting.providerGroup}?`}
          description={`Whoever holds the ${deleting.kind} only through this mapping loses it now.`}
          confirmLabel="Delete mapping"
          danger
          done="Deleted the mapping."
          onClose={() => setDeleting(undefined)}
        />
      )}
    </PageFrame>
  );
}
