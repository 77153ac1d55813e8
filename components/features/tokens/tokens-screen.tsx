'use client';

import { KeyRound, Plus } from 'lucide-react';
import { useState } from 'react';
import { ConfirmCommand } from '@/components/shared/confirm-command';
import { DataTable } from '@/components/shared/data-table';
import { PageFrame } from '@/components/shared/page-frame';
import { lifetimeColumns } from '@/components/shared/token-lifetime';
import type { RowOf } from '@/components/shared/use-list';
import { useUrlFlag } from '@/components/shared/use-url-state';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/section';
import { EmptyState } from '@/components/ui/states';
import { pages } from '@/lib/contracts/pages';
import { deleteUserToken, getUserToken } from '@/lib/contracts/user';
import { NewTokenDialog } from './new-token-dialog';

const description =
  'A token lets a script or a pipeline call this host as you, with the roles that you hold at the time of the call.';

export const TokensScreen = () => (
  <PageFrame page={pages.tokens} description={description} actions={<NewTokenButton variant="primary" />}>
    <TokensTable />
  </PageFrame>
);

export const TokensSection = () => (
  <Section title="Tokens" description={description} actions={<NewTokenButton />}>
    <TokensTable />
  </Section>
);

function NewTokenButton({ variant }: { variant?: 'primary' }) {
  const [creating, setCreating] = useUrlFlag('new');
  return (
    <>
      <Button variant={variant} icon={Plus} onClick={() => setCreating(true)}>
        New token
      </Button>
      {creating && <NewTokenDialog onClose={() => setCreating(false)} />}
    </>
  );
}

function TokensTable() {
  const [revoking, setRevoking] = useState<RowOf<typeof getUserToken>>();
  return (
    <>
      <DataTable
        contract={getUserToken}
        noun="tokens"
        rowKey={(token) => token.tokenId}
        columns={[
          { header: 'Name', sortBy: 'name', cell: (token) => <span className="font-medium">{token.name}</span> },
          ...lifetimeColumns,
        ]}
        rowActions={(token) => (
          <Button size="sm" variant="ghost" onClick={() => setRevoking(token)}>
            Revoke
          </Button>
        )}
        empty={
          <EmptyState icon={KeyRound} title="You have no tokens">
            Make one to do from a script what you can do here.
          </EmptyState>
        }
      />
      {revoking && (
        <ConfirmCommand
          danger
          contract={deleteUserToken}
          input={{ tokenId: revoking.tokenId }}
          title={`Revoke ${revoking.name}?`}
          description="Whatever uses this token, or a token made with it, is refused from its next call. This cannot be undone."
          confirmLabel="Revoke"
          done={`Revoked ${revoking.name}.`}
          onClose={() => setRevoking(undefined)}
        />
      )}
    </>
  );
}
