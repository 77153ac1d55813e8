import { ChevronsUpDown, KeyRound, LogOut, Monitor, Moon, Sun } from 'lucide-react';
import { signOut } from 'next-auth/react';
import { links } from '@/components/shared/links';
import { setTheme } from '@/components/shared/theme';
import { canSee, useCapabilities } from '@/components/shared/use-capabilities';
import { useTheme } from '@/components/shared/use-theme';
import { Menu, MenuChoices, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { toast } from '@/components/ui/toast';
import { pages } from '@/lib/contracts/pages';
import { leadAndOthers, type Persona } from './personas';
import { startSession } from './session';

const themeOptions = [
  { value: 'system', label: 'System', icon: Monitor },
  { value: 'light', label: 'Light', icon: Sun },
  { value: 'dark', label: 'Dark', icon: Moon },
] as const;

async function endSession() {
  try {
    await signOut({ redirect: false, callbackUrl: '/' });
    window.location.assign(links.signIn());
  } catch {
    toast.error('You are still signed in, because the portal did not answer. Try again.');
  }
}

export function UserMenu({ personas }: { personas: readonly Persona[] }) {
  const capabilities = useCapabilities();
  const theme = useTheme();
  const { email, roles } = capabilities.user;
  const { lead, others } = leadAndOthers(personas);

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
      {canSee(capabilities, pages.tokens) && (
        <MenuItem icon={KeyRound} href={links.tokens}>
          Tokens
        </MenuItem>
      )}
      <MenuItem icon={LogOut} onSelect={endSession}>
        Sign out
      </MenuItem>
    </Menu>
  );
}
