import { numeral } from '@/components/shared/words';

const MOST = 6;

/** A few names as chips, and how many more there are. */
export const NameList = ({ names }: { names: readonly string[] }) => (
  <span className="inline-flex flex-wrap items-baseline gap-1 text-xs">
    {[...new Set(names.slice(0, MOST))].map((name) => (
      <code key={name} className="rounded-sm bg-muted px-1 py-px">
        {name}
      </code>
    ))}
    {names.length > MOST && <span className="text-faint">and {numeral(names.length - MOST)} more</span>}
  </span>
);
