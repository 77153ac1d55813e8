import { Lock } from 'lucide-react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { giverOf } from '@/lib/contracts/accounts/roles';
import { getHostContact } from '@/lib/contracts/contacts';
import type { Page } from '@/lib/contracts/pages';
import { roleNeeded } from '@/lib/contracts/registry/roles';
import { links } from './links';
import { useCapabilities } from './use-capabilities';
import { listed } from './words';

function WhomToAsk({ role }: { role: ReturnType<typeof giverOf> }) {
  const { hostName } = useCapabilities();
  const { emails = [] } = usePortalQuery(getHostContact, { role }).data ?? {};
  const holder = `${role === 'access-admin' ? 'an access admin' : 'a host admin'} of ${hostName}`;
  return <p>For that role, ask {emails.length > 0 ? `${holder}: ${listed(emails, 'or')}` : holder}.</p>;
}

/** Stands in for a page that the user may not see. */
export function Forbidden({ page }: { page: Page }) {
  const { user, demo } = useCapabilities();
  const { access } = page.read;
  return (
    <EmptyState
      icon={Lock}
      title={`The ${page.title} page needs ${roleNeeded(access)}`}
      action={<ButtonLink href={links.home}>See what you can do</ButtonLink>}
    >
      <div className="grid gap-2">
        {access.class === 'admin' ? (
          <p>It concerns every host. Ask whoever runs this portal.</p>
        ) : (
          <WhomToAsk role={giverOf(access.class)} />
        )}
        <p>
          You are signed in as {user.email}, with the {listed(user.roles)} {user.roles.length === 1 ? 'role' : 'roles'}.
        </p>
        {demo && <p>In this demo, switch persona from the menu at the foot of the sidebar.</p>}
      </div>
    </EmptyState>
  );
}
