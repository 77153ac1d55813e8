'use client';

import { KeyRound, Plus } from 'lucide-react';
import { useState } from 'react';
import { DataTable } from '@/components/shared/data-table';
import { FormError } from '@/components/shared/form-error';
import { PageFrame } from '@/components/shared/page-frame';
import { TimeAgo } from '@/components/shared/time-ago';
import type { RowOf } from '@/components/shared/use-list';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/states';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { pages } from '@/lib/contracts/pages';
import { deleteUserToken, getUserToken } from '@/lib/contracts/user';
import { NewTokenDialog } from './new-token-dialog';

type Token = RowOf<typeof getUserToken>;

export function TokensScreen() {
  const [creating, setCreating] = useState(false);
  const [revoking, setRevoking] = useState<Token>();
  return (
    <PageFrame
      page={pages.tokens}
      description="A token lets a script or a pipeline call the portal as you, with the roles that you hold at the time of the call."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
          New token
        </Button>
      }
    >
      <DataTable
        contract={getUserToken}
        noun="tokens"
        rowKey={(token) => token.tokenId}
        columns={[
          { header: 'Name', sortBy: 'name', cell: (token) => <span className="font-medium">{token.name}</span> },
          {
            header: 'Created',
            sortBy: 'createdAt',
            className: 'w-40 text-soft',
            cell: (token) => <TimeAgo at={token.createdAt} />,
          },
        ]}
        rowActions={(token) => (
          <Button size="sm" variant="ghost" onClick={() => setRevoking(token)}>
            Revoke
          </Button>
        )}
        empty={
          <EmptyState icon={KeyRound} title="You have no tokens">
            Make one to import, publish or export from a script.
          </EmptyState>
        }
      />
      {creating && <NewTokenDialog onClose={() => setCreating(false)} />}
      {revoking && <RevokeDialog token={revoking} onClose={() => setRevoking(undefined)} />}
    </PageFrame>
  );
}

function RevokeDialog({ token, onClose }: { token: Token; onClose: () => void }) {
  const revoke = usePortalCommand(deleteUserToken);
  const onSuccess = () => {
    toast.success(`Revoked ${token.name}.`);
    onClose();
  };
  return (
    <ConfirmDialog
      danger
      title={`Revoke ${token.name}?`}
      description="Whatever uses this token is refused from its next call. This cannot be undone."
      confirmLabel="Revoke"
      busy={revoke.isPending}
      onConfirm={() => revoke.mutate({ tokenId: token.tokenId }, { onSuccess })}
      onClose={onClose}
    >
      <FormError error={revoke.error} />
    </ConfirmDialog>
  );
}
