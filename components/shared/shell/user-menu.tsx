import { ChevronsUpDown, LogOut } from 'lucide-react';
import { enterHost } from '@/components/shared/enter-host';
import { links } from '@/components/shared/links';
import { setTheme } from '@/components/shared/theme';
import { canSee, useCapabilities } from '@/components/shared/use-capabilities';
import { useTheme } from '@/components/shared/use-theme';
import { Menu, MenuChoices, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { toast } from '@/components/ui/toast';
import { usePortalQuery } from '@/lib/client/hooks';
import { getHostsByUserId } from '@/lib/contracts/accounts/account';
import { pages } from '@/lib/contracts/pages';
import { groupsFor } from './navigation';
import { leadAndOthers, type Persona } from './personas';
import { endSession, startSession } from './session';
import { themeOptions } from './theme-options';

const HOSTS_SHOWN = 8;

function HostChoices() {
  const capabilities = useCapabilities();
  const { hostId, hostName } = capabilities;
  const { items = [], total = 0 } = usePortalQuery(getHostsByUserId, { limit: HOSTS_SHOWN }).data ?? {};
  const others = items.filter((host) => host.hostId !== hostId);
  const all = canSee(capabilities, pages.hosts) ? pages.hosts : total > HOSTS_SHOWN && pages.account;
  if (others.length === 0 && !all) return null;
  return (
    <>
      <MenuChoices
        label="Host"
        value={hostId}
        options={[{ hostId, hostName }, ...others].map((host) => ({ value: host.hostId, label: host.hostName }))}
        onChange={(chosen) => chosen !== hostId && enterHost(chosen)}
      />
      {all && <MenuItem href={all.route}>All hosts…</MenuItem>}
      <MenuSeparator />
    </>
  );
}

export function UserMenu({ personas }: { personas: readonly Persona[] }) {
  const capabilities = useCapabilities();
  const theme = useTheme();
  const { email, roles } = capabilities.user;
  const { lead, others } = leadAndOthers(personas);
  const personalPlaces = groupsFor(capabilities).flatMap(({ personal, places }) => (personal ? places : []));

  function switchTo(next: string) {
    // Another host does not have the records that this page names.
    const sameHost = personas.some((persona) => persona.email === next && persona.hostName === capabilities.hostName);
    const { pathname, search } = window.location;
    startSession({ email: next }, sameHost ? pathname + search : links.home).catch((error) =>
      toast.error(error.message),
    );
  }

  const trigger = (
    <button
      type="button"
      aria-label={`Account: ${email}`}
      className="flex h-11 items-center gap-2 rounded-md px-1 text-left hover:bg-muted aria-expanded:bg-muted"
    >
      <span className="grid size-6 shrink-0 place-items-center rounded-full bg-accent-soft font-semibold text-2xs text-accent-text uppercase">
        {[...email][0]}
      </span>
      <span className="min-w-0 flex-1 text-xs max-lg:hidden">
        <span className="block truncate font-medium">{email}</span>
        <span className="flex items-center justify-between text-faint">
          <span className="truncate">{roles.filter((role) => role !== 'user').join(', ') || 'user'}</span>
          <ChevronsUpDown />
        </span>
      </span>
    </button>
  );

  return (
    <Menu trigger={trigger} align="start">
      <HostChoices />
      {personas.length > 0 && (
        <>
          <MenuChoices
            label="Switch persona"
            value={email}
            options={(lead ? [lead, ...others] : others).map((persona) => ({
              value: persona.email,
              label: persona.email,
            }))}
            onChange={switchTo}
          />
          <MenuSeparator />
        </>
      )}
      <MenuChoices label="Theme" value={theme} options={themeOptions} onChange={setTheme} />
      <MenuSeparator />
      {personalPlaces.map(({ page, icon }) => (
        <MenuItem key={page.pageId} icon={icon} href={page.route}>
          {page.title}
        </MenuItem>
      ))}
      <MenuItem icon={LogOut} onSelect={() => endSession()}>
        Sign out
      </MenuItem>
    </Menu>
  );
}
