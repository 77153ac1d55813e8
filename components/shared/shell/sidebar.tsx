import { clsx } from 'clsx';
import { ChevronRight } from 'lucide-react';
import { usePathname } from 'next/navigation';
import { useState } from 'react';
import { links } from '@/components/shared/links';
import { useCapabilities } from '@/components/shared/use-capabilities';
import { count, numeral } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { type Page, pages } from '@/lib/contracts/pages';
import { Logo } from './logo';
import { foldedAtFirst, type Group, groupsFor, type Place } from './navigation';
import { PaletteButton } from './palette-button';
import type { Persona } from './personas';
import { useUnpublished } from './use-unpublished';
import { UserMenu } from './user-menu';

const isAt = (pathname: string, { route }: Page) => pathname === route || pathname.startsWith(`${route}/`);

export function Sidebar({ personas }: { personas: readonly Persona[] }) {
  const capabilities = useCapabilities();
  const groups = groupsFor(capabilities).filter(({ personal }) => !personal);
  const pathname = usePathname();
  const folded = foldedAtFirst(groups, (page) => isAt(pathname, page));
  return (
    <aside className="flex w-12 shrink-0 flex-col px-2 pb-2 lg:w-52">
      <Link
        href={links.home}
        className="mt-1.5 mb-1 flex h-10 shrink-0 items-center gap-2.5 rounded-md px-0.5 lg:px-1.5"
      >
        <Logo size={28} />
        <span className="min-w-0 max-lg:sr-only">
          <span className="block font-semibold leading-4">Lightkeeper</span>
          <span className="block truncate text-faint text-xs">{capabilities.hostName}</span>
        </span>
        {capabilities.demo && <Badge className="ml-auto max-lg:hidden">Demo</Badge>}
      </Link>
      <PaletteButton />
      <nav
        aria-label="Main"
        className="-mx-1 mt-1 grid flex-1 grid-cols-1 content-start gap-1 overflow-y-auto p-1 [scrollbar-width:thin] [@media(min-height:48rem)]:gap-2.5"
      >
        {groups.map((group) => (
          <NavGroup key={group.title ?? ''} {...group} startsFolded={folded.includes(group)} />
        ))}
      </nav>
      <UserMenu personas={personas} />
    </aside>
  );
}

function NavGroup({ title, places, startsFolded }: Group & { startsFolded?: boolean }) {
  const pathname = usePathname();
  const [chosen, setOpen] = useState<boolean>();
  const open = chosen ?? !startsFolded;
  return (
    <div className="grid grid-cols-1">
      {title && (
        <button
          type="button"
          aria-expanded={open}
          onClick={() => setOpen(!open)}
          className="flex h-5.5 items-center gap-1 rounded-md px-2 font-medium text-faint text-xs hover:text-ink max-lg:hidden"
        >
          {title}
          <ChevronRight className={clsx('size-3 transition-transform', open && 'rotate-90')} />
        </button>
      )}
      {places.map((place) => (
        <NavLink key={place.page.pageId} {...place} current={isAt(pathname, place.page)} folded={!open} />
      ))}
    </div>
  );
}

function NavLink({ page, icon: Icon, current, folded }: Place & { current: boolean; folded: boolean }) {
  return (
    <Link
      href={page.route}
      aria-current={current ? 'page' : undefined}
      className={clsx(
        'relative flex h-6.5 items-center gap-2.5 rounded-md px-2 font-medium text-soft hover:bg-muted/60 hover:text-ink aria-[current]:bg-muted aria-[current]:text-ink lg:[@media(min-height:52rem)]:h-7.5',
        folded && !current && 'lg:hidden',
      )}
    >
      <span title={page.title} aria-hidden>
        <Icon className="size-4" />
      </span>
      <span className="max-lg:sr-only">{page.title}</span>
      {page === pages.publish && <UnpublishedCount />}
    </Link>
  );
}

function UnpublishedCount() {
  const changes = useUnpublished()?.total;
  if (!changes) return null;
  return (
    <Badge
      tone="accent"
      role="img"
      aria-label={count(changes, 'unpublished change')}
      className="-top-2 left-3 ml-auto tabular-nums max-lg:absolute"
    >
      {changes > 999 ? '999+' : numeral(changes)}
    </Badge>
  );
}
