'use client';

import { useState } from 'react';
import { LinkedAccounts } from '@/components/features/sso/linked-accounts';
import { TokensSection } from '@/components/features/tokens/tokens-screen';
import { DataTable } from '@/components/shared/data-table';
import { EnterHostButton } from '@/components/shared/enter-host';
import { PageFrame } from '@/components/shared/page-frame';
import { PortalRoles } from '@/components/shared/portal-roles';
import { useCapabilities } from '@/components/shared/use-capabilities';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/section';
import { usePortalQuery } from '@/lib/client/hooks';
import { getAccount, getHostsByUserId } from '@/lib/contracts/accounts/account';
import { pages } from '@/lib/contracts/pages';
import { PasswordDialog } from './password-dialog';

export function AccountScreen() {
  return (
    <PageFrame page={pages.account}>
      <div className="grid grid-cols-1 gap-8">
        <SignInSection />
        <LinkedAccounts />
        <HostsSection />
        <TokensSection />
      </div>
    </PageFrame>
  );
}

function SignInSection() {
  const { email } = useCapabilities().user;
  const hasPassword = usePortalQuery(getAccount, {}).data?.hasPassword ?? true;
  const [changing, setChanging] = useState(false);
  return (
    <Section title="Sign-in">
      <div className="card flex items-center justify-between gap-3 px-3 py-2.5">
        <div className="wrap-anywhere">
          <p className="font-medium">{email}</p>
          <p className="text-soft">
            {hasPassword
              ? 'One password serves all your hosts.'
              : 'This account has no password. An admin can give you a link that sets one.'}
          </p>
        </div>
        {hasPassword && <Button onClick={() => setChanging(true)}>Change password</Button>}
      </div>
      {changing && <PasswordDialog email={email} onClose={() => setChanging(false)} />}
    </Section>
  );
}

function HostsSection() {
  const isAdmin = useCapabilities().user.roles.includes('admin');
  return (
    <Section
      title="Your hosts"
      description={
        isAdmin ? 'As an admin you may also enter any other, from the Hosts page.' : 'An invitation adds another.'
      }
    >
      <DataTable
        contract={getHostsByUserId}
        noun="hosts"
        urlPrefix="hosts-"
        rowKey={(host) => host.hostId}
        columns={[
          { header: 'Host', sortBy: 'hostName', cell: (host) => <span className="font-medium">{host.hostName}</span> },
          {
            header: 'Your roles',
            cell: ({ portalRoles }) => <PortalRoles roles={isAdmin ? ['admin', ...portalRoles] : portalRoles} />,
          },
        ]}
        rowActions={(host) => <EnterHostButton hostId={host.hostId} />}
        empty={null}
      />
    </Section>
  );
}
