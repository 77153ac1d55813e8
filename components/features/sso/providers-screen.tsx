'use client';

import { KeyRound, Plus } from 'lucide-react';
import { useState } from 'react';
import { DataTable } from '@/components/shared/data-table';
import { PageFrame } from '@/components/shared/page-frame';
import { numeral } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { EmptyState } from '@/components/ui/states';
import { pages } from '@/lib/contracts/pages';
import { callbackPath } from '@/lib/contracts/sso/flow';
import { getOidcProvider, type ProviderRow } from '@/lib/contracts/sso/providers';
import { DeleteProviderDialog } from './delete-provider-dialog';
import { ProviderDialog } from './provider-dialog';

const figure = 'w-24 text-right tabular-nums';

export function ProvidersScreen({ origin }: { origin: string }) {
  const [editing, setEditing] = useState<{ provider?: ProviderRow }>();
  const [deleting, setDeleting] = useState<ProviderRow>();
  return (
    <PageFrame
      page={pages.providers}
      description="Each OpenID Connect provider gets a button on the sign-in page. People link it on their Account page, or join through it from an invitation."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
          New provider
        </Button>
      }
    >
      <DataTable
        contract={getOidcProvider}
        noun="providers"
        rowKey={(row) => row.providerId}
        columns={[
          { header: 'Name', sortBy: 'name', cell: (row) => <span className="font-medium">{row.name}</span> },
          {
            header: 'Issuer',
            sortBy: 'issuer',
            cell: (row) => <code className="text-soft text-xs">{row.issuer}</code>,
          },
          { header: 'Accounts', className: figure, cell: (row) => numeral(row.identities) },
          { header: 'Mappings', className: figure, cell: (row) => numeral(row.mappings) },
        ]}
        rowActions={(provider) => (
          <>
            <CopyButton variant="ghost" label="Copy callback URL" text={origin + callbackPath(provider.providerId)} />
            <Button size="sm" variant="ghost" onClick={() => setEditing({ provider })}>
              Edit
            </Button>
            <Button size="sm" variant="ghost" onClick={() => setDeleting(provider)}>
              Delete
            </Button>
          </>
        )}
        empty={
          <EmptyState icon={KeyRound} title="Everyone signs in with a password">
            Add your organisation's provider to offer single sign-on. Passwords keep working.
          </EmptyState>
        }
      />
      {editing && <ProviderDialog origin={origin} {...editing} onClose={() => setEditing(undefined)} />}
      {deleting && <DeleteProviderDialog provider={deleting} onClose={() => setDeleting(undefined)} />}
    </PageFrame>
  );
}
