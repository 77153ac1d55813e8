import { Boxes, FlaskConical, History, House, type LucideIcon, Rocket, ScrollText, Upload, Users } from 'lucide-react';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { links } from '@/components/shared/links';
import { canSee, useCapabilities } from '@/components/shared/use-capabilities';
import { count, numeral } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { type Page, pages } from '@/lib/contracts/pages';
import { Logo } from './logo';
import type { Persona } from './personas';
import { useUnpublished } from './use-unpublished';
import { UserMenu } from './user-menu';

interface Item {
  page: Page;
  icon: LucideIcon;
}

const groups: { title?: string; items: Item[] }[] = [
  {
    items: [
      { page: pages.home, icon: House },
      { page: pages.apis, icon: Boxes },
      { page: pages.import, icon: Upload },
    ],
  },
  {
    title: 'Policy',
    items: [
      { page: pages.principals, icon: Users },
      { page: pages.rules, icon: ScrollText },
      { page: pages.simulator, icon: FlaskConical },
    ],
  },
  {
    title: 'Release',
    items: [
      { page: pages.publish, icon: Rocket },
      { page: pages.revisions, icon: History },
    ],
  },
];

export function Sidebar({ personas }: { personas: readonly Persona[] }) {
  const capabilities = useCapabilities();
  const visible = groups
    .map(({ title, items }) => ({ title, items: items.filter(({ page }) => canSee(capabilities, page)) }))
    .filter(({ items }) => items.length > 0);
  return (
    <aside className="flex w-12 shrink-0 flex-col px-2 pb-2 lg:w-52">
      <Link href={links.home} className="my-1.5 flex h-10 items-center gap-2.5 rounded-md px-0.5 lg:px-1.5">
        <Logo size={28} />
        <span className="min-w-0 max-lg:sr-only">
          <span className="block font-semibold leading-4">Lightkeeper</span>
          <span className="block truncate text-faint text-xs">{capabilities.hostName}</span>
        </span>
        {capabilities.demo && <Badge className="ml-auto max-lg:hidden">Demo</Badge>}
      </Link>
      <nav aria-label="Main" className="-mx-1 grid flex-1 grid-cols-1 content-start gap-4 overflow-y-auto p-1">
        {visible.map(({ title, items }) => (
          <div key={title ?? ''} className="grid grid-cols-1 gap-0.5">
            {title && <p className="px-2 pb-0.5 font-medium text-faint text-xs max-lg:sr-only">{title}</p>}
            {items.map((item) => (
              <NavLink key={item.page.pageId} {...item} />
            ))}
          </div>
        ))}
      </nav>
      <UserMenu personas={personas} />
    </aside>
  );
}

function NavLink({ page, icon: Icon }: Item) {
  const pathname = usePathname();
  const current = pathname === page.route || pathname.startsWith(`${page.route}/`);
  return (
    <Link
      href={page.route}
      aria-current={current ? 'page' : undefined}
      className="relative flex h-7.5 items-center gap-2.5 rounded-md px-2 font-medium text-soft hover:bg-muted/60 hover:text-ink aria-[current]:bg-muted aria-[current]:text-ink"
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
  const changes = useUnpublished()?.changes.length;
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
