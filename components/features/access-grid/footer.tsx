import { links } from '@/components/shared/links';
import { Link } from '@/components/ui/link';

const keys = [
  ['↑↓←→', 'move'],
  ['Enter', 'edit'],
];

export function Footer() {
  return (
    <footer className="flex h-9 shrink-0 items-center gap-4 border-t px-6 text-faint text-xs">
      <p className="flex-1 truncate">
        Click a cell to set its access. Changes stay in the draft until you{' '}
        <Link href={links.publish} className="link">
          publish
        </Link>
        .
      </p>
      {keys.map(([key, action]) => (
        <span key={key} className="flex items-center gap-1.5 max-lg:hidden">
          <kbd className="rounded-sm border bg-subtle px-1 font-sans text-2xs">{key}</kbd>
          {action}
        </span>
      ))}
    </footer>
  );
}
