'use client';

import { KeyRound, Plus } from 'lucide-react';
import { useState } from 'react';
import { ConfirmCommand } from '@/components/shared/confirm-command';
import { type Column, DataTable } from '@/components/shared/data-table';
import { lifetimeColumns } from '@/components/shared/token-lifetime';
import { useCan } from '@/components/shared/use-capabilities';
import { useUrlFlag } from '@/components/shared/use-url-state';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/section';
import { EmptyState } from '@/components/ui/states';
import {
  createClientToken,
  deleteClientToken,
  getClientToken,
  type ServiceTokenRow,
} from '@/lib/contracts/fleet/tokens';
import { ServiceTokenDialog } from './service-token-dialog';

const columns: Column<ServiceTokenRow>[] = [
  { header: 'Name', sortBy: 'name', className: 'font-medium', cell: ({ name }) => name },
  { header: 'Client app', sortBy: 'appName', cell: ({ appName }) => appName },
  { header: 'APIs', cell: ({ apiIds }) => <span className="font-mono text-soft text-xs">{apiIds.join(', ')}</span> },
  { header: 'May', className: 'text-soft', cell: ({ uses }) => uses.join(', ') },
  ...lifetimeColumns,
];

export function ServiceTokens() {
  const canCreate = useCan(createClientToken);
  const [creating, setCreating] = useUrlFlag('token');
  const [revoking, setRevoking] = useState<ServiceTokenRow>();
  const create = canCreate && (
    <Button icon={Plus} onClick={() => setCreating(true)}>
      New service token
    </Button>
  );
  return (
    <Section
      title="Service tokens"
      description="With one, a gateway or service pulls policy, reports on it or asks for decisions."
      actions={create}
    >
      <DataTable
        contract={getClientToken}
        noun="service tokens"
        urlPrefix="token-"
        columns={columns}
        rowKey={({ tokenId }) => tokenId}
        rowActions={(token) => (
          <Button size="sm" variant="ghost" onClick={() => setRevoking(token)}>
            Revoke
          </Button>
        )}
        empty={
          <EmptyState icon={KeyRound} title="No service tokens">
            {canCreate
              ? 'Choose “New service token” to make one.'
              : 'An access admin can make one for your client app.'}
          </EmptyState>
        }
      />
      {creating && canCreate && <ServiceTokenDialog onClose={() => setCreating(false)} />}
      {revoking && (
        <ConfirmCommand
          danger
          contract={deleteClientToken}
          input={{ tokenId: revoking.tokenId }}
          title={`Revoke ${revoking.name}?`}
          description="It is refused from its next call. An instance that uses it keeps its last policy and gets no changes, and after a restart denies everything. This cannot be undone."
          confirmLabel="Revoke"
          done={`Revoked ${revoking.name}.`}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </Section>
  );
}
