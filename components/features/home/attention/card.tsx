import { clsx } from 'clsx';
import { CircleCheck, LoaderCircle, type LucideIcon } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { numeral } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';

export const FIRST_SHOWN = 4;

export interface Item {
  /** Where it is mended. */
  href: string;
  text: ReactNode;
  aside?: ReactNode;
  /** All of it, where `text` is cut short. */
  title?: string;
}

/** One kind of thing that may need an access admin. */
export interface Concern {
  title: string;
  icon: LucideIcon;
  /** What to say when there is none. */
  clear: string;
  /** Undefined while it loads. */
  total: number | undefined;
  /** `total` is only how far the count went. */
  more?: boolean;
  items: Item[];
  /** The page that has them all. Without one, the card unfolds. */
  all?: { href: string; label: string };
  error?: Error | null;
}

export function ConcernCard({ title, icon: Icon, total = 0, more, items, all, error }: Concern) {
  const id = useId();
  const [unfolded, setUnfolded] = useState(false);
  const rows = (unfolded ? items : items.slice(0, FIRST_SHOWN)).map((item, position) => ({ ...item, position }));
  return (
    <section aria-labelledby={id} className="card min-w-0 overflow-hidden">
      <div className="flex h-10 items-center gap-2 border-b bg-subtle px-3">
        <Icon className="size-4 text-soft" />
        <h3 id={id} className="font-medium">
          {title}
        </h3>
        {!error && <span className="flex-1 text-faint tabular-nums">{`${numeral(total)}${more ? '+' : ''}`}</span>}
        {all && (
          <Link href={all.href} className="link ml-auto text-xs">
            {all.label}
          </Link>
        )}
        {!all && items.length > FIRST_SHOWN && (
          <Button size="sm" variant="ghost" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
            {unfolded ? 'Show fewer' : total > items.length ? `Show the first ${items.length}` : 'Show all'}
          </Button>
        )}
      </div>
      {error && <p className="px-3 py-2 text-danger">This could not be loaded. {error.message}</p>}
      <ul className={clsx('divide-y', unfolded && 'max-h-96 overflow-y-auto')}>
        {rows.map(({ position, href, text, aside, title: whole }) => (
          <li key={position}>
            <Link
              href={href}
              title={whole}
              className="flex min-h-9 items-center gap-3 px-3 py-1.5 -outline-offset-2 hover:bg-subtle"
            >
              <span className="wrap-anywhere line-clamp-2 min-w-0 flex-1">{text}</span>
              <span className="max-w-2/5 shrink-0 truncate text-faint text-xs">{aside}</span>
            </Link>
          </li>
        ))}
      </ul>
    </section>
  );
}

/** The concerns with nothing to show, in one line. */
export const AllClear = ({ concerns }: { concerns: readonly Concern[] }) => (
  <ul aria-label="All clear" className="flex flex-wrap gap-x-5 gap-y-1 text-soft empty:hidden">
    {concerns.map(({ title, clear, total }) => (
      <li key={title} className="flex items-center gap-1.5">
        {total === undefined ? (
          <LoaderCircle className="animate-spin text-faint" />
        ) : (
          <CircleCheck className="text-success" />
        )}
        {total === undefined ? `${title}…` : clear}
      </li>
    ))}
  </ul>
);
