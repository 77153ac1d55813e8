import { Boxes, Building2, type LucideIcon } from 'lucide-react';
import { enterHost } from '@/components/shared/enter-host';
import { setTheme } from '@/components/shared/theme';
import { usableApis, useApiLinks } from '@/components/shared/use-api-links';
import { useCan, useCapabilities } from '@/components/shared/use-capabilities';
import { useDebounced } from '@/components/shared/use-debounced';
import { usePortalQuery } from '@/lib/client/hooks';
import { getHostsByUserId } from '@/lib/contracts/accounts/account';
import { getHost } from '@/lib/contracts/accounts/hosts';
import { getApi } from '@/lib/contracts/api';
import { placesFor, tasksFor } from './navigation';
import { themeOptions } from './theme-options';

export interface PaletteCommand {
  id: string;
  title: string;
  icon: LucideIcon;
  hint?: string;
  keywords?: string;
  /** An address, or something to do in place. */
  to: string | (() => void);
}

const LIMIT = 8;

/** Those that hold every word, with the ones whose title starts with what was typed first. */
function matching(commands: PaletteCommand[], typed: string) {
  const words = typed.split(/\s+/);
  const found = commands.filter(({ title, hint = '', keywords = '' }) =>
    words.every((word) => `${title} ${hint} ${keywords}`.toLowerCase().includes(word)),
  );
  const rank = ({ title }: PaletteCommand) => {
    const at = title.toLowerCase().indexOf(typed);
    return at < 0 ? 2 : Math.min(at, 1);
  };
  const sorted = found.toSorted((a, b) => rank(a) - rank(b));
  return { commands: sorted, rank: sorted[0] ? rank(sorted[0]) : 0 };
}

/** What the palette offers for a search, in groups, with the best match first. */
export function useCommands(search: string) {
  const capabilities = useCapabilities();
  const { apiHref } = useApiLinks();
  const typed = search.trim().toLowerCase();
  const sought = useDebounced(typed, 120);
  const apis = usePortalQuery(getApi, { globalFilter: sought, limit: LIMIT }, { keepPrevious: true });
  // "Switch to" and "host" are in every host's entry, and in none of their names.
  const hostSearch = sought.replace(/^(switch( to)?|hosts?)(\s+|$)/, '');
  const hostList = useCan(getHost) ? getHost : getHostsByUserId;
  const hosts = usePortalQuery(hostList, { globalFilter: hostSearch, limit: LIMIT }, { keepPrevious: true });

  const groups: Record<string, PaletteCommand[]> = {
    Pages: placesFor(capabilities).map(({ page, icon, keywords }) => ({
      id: page.pageId,
      title: page.title,
      icon,
      keywords,
      to: page.route,
    })),
    Tasks: tasksFor(capabilities).map(({ title, text, icon, href }) => ({
      id: href,
      title,
      icon,
      hint: text,
      to: href,
    })),
    APIs: usableApis(apis.data?.items).map((api) => ({
      id: api.apiId,
      title: api.apiName,
      icon: Boxes,
      hint: api.apiId,
      keywords: api.apiDesc,
      to: apiHref(api),
    })),
    Hosts: (hosts.data?.items ?? [])
      .filter(({ hostId }) => hostId !== capabilities.hostId)
      .map(({ hostId, hostName }) => ({
        id: hostId,
        title: `Switch to ${hostName}`,
        icon: Building2,
        keywords: 'hosts',
        to: () => enterHost(hostId),
      })),
    Theme: themeOptions.map(({ value, label, icon }) => ({
      id: value,
      title: `${label} theme`,
      icon,
      keywords: 'mode',
      to: () => setTheme(value),
    })),
  };
  return {
    searching: sought !== typed || apis.isFetching || hosts.isFetching,
    groups: Object.entries(groups)
      .map(([heading, commands]) => ({ heading, ...matching(commands, typed) }))
      .filter(({ commands }) => commands.length > 0)
      .toSorted((a, b) => a.rank - b.rank),
  };
}
