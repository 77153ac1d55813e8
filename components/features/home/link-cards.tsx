import { ArrowRight, type LucideIcon } from 'lucide-react';
import { Link } from '@/components/ui/link';

export interface LinkCard {
  icon: LucideIcon;
  title: string;
  text: string;
  href: string;
}

export const LinkCards = ({ cards }: { cards: readonly LinkCard[] }) => (
  <ul className="grid grid-cols-[repeat(auto-fit,minmax(13rem,1fr))] gap-3">
    {cards.map(({ icon: Icon, title, text, href }) => (
      <li key={title} className="grid">
        <Link
          href={href}
          className="card group grid content-start gap-1 p-3.5 transition-colors hover:border-line-strong hover:bg-subtle"
        >
          <span className="flex items-center gap-2 font-medium">
            <Icon className="size-4 text-accent-text" />
            {title}
            <ArrowRight className="ml-auto text-faint group-hover:text-ink" />
          </span>
          <span className="text-soft">{text}</span>
        </Link>
      </li>
    ))}
  </ul>
);
