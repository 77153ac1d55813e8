'use client';

import { UserPlus } from 'lucide-react';
import { PageFrame } from '@/components/shared/page-frame';
import { setUrlParams, useUrlChoice, useUrlFlag } from '@/components/shared/use-url-state';
import { Button } from '@/components/ui/button';
import { Tabs } from '@/components/ui/tabs';
import { usePortalQuery } from '@/lib/client/hooks';
import { getInvitation } from '@/lib/contracts/accounts/invitations';
import { pages } from '@/lib/contracts/pages';
import { InvitationsTable } from './invitations-table';
import { InviteDialog } from './invite-dialog';
import { UsersTable } from './users-table';

export function UsersScreen() {
  const [inviting, setInviting] = useUrlFlag('new');
  return (
    <PageFrame
      page={pages.users}
      description="Who can sign in to this host, and what they may do in the portal."
      actions={
        <Button variant="primary" icon={UserPlus} onClick={() => setInviting(true)}>
          Invite
        </Button>
      }
    >
      <Lists />
      {inviting && <InviteDialog onClose={() => setInviting(false)} />}
    </PageFrame>
  );
}

function Lists() {
  const [tab, setTab] = useUrlChoice('tab', ['users', 'invitations']);
  const waiting = usePortalQuery(getInvitation, { limit: 1 }).data?.total;
  return (
    <Tabs
      label="Users and invitations"
      value={tab}
      tabs={[
        { value: 'users', label: 'Users' },
        { value: 'invitations', label: 'Invitations', count: waiting || undefined },
      ]}
      onChange={(next) => {
        setUrlParams({ q: null, sort: null, page: null });
        setTab(next);
      }}
    >
      {tab === 'users' ? <UsersTable /> : <InvitationsTable />}
    </Tabs>
  );
}
