import { clsx } from 'clsx';
import { type KeyboardEvent, useState } from 'react';
import { numeral } from '@/components/shared/words';
import { ErrorState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { getDecisionChart } from '@/lib/contracts/decisions/log';
import { type Selection, select } from './use-selection';

const when = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' });
const steps: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

// Denials are hatched as well as red.
const hatched = 'bg-danger bg-[repeating-linear-gradient(135deg,transparent_0_3px,var(--color-surface)_3px_4px)]';
const plain = 'bg-accent/55';

/** Allows and denies over time. A bar narrows the list to its own span. */
export function Chart({ input, search }: Selection) {
  const query = usePortalQuery(getDecisionChart, { ...input, globalFilter: search }, { keepPrevious: true });
  const { bars = [], barMinutes = 1, countedSince } = query.data ?? {};
  const [pointed, setPointed] = useState<number>();
  if (query.error)
    return <ErrorState title="The chart could not be loaded" error={query.error} onRetry={query.refetch} />;

  const endOf = (start: string) => new Date(Date.parse(start) + barMinutes * 60_000);
  const spanOf = (start: string) => when.formatRange(new Date(start), endOf(start));
  const tallest = Math.max(1, ...bars.map(({ allowed, denied }) => allowed + denied));
  const heightOf = (value: number) => ({ height: value && `max(2px, ${(100 * value) / tallest}%)` });
  const bar = pointed === undefined ? undefined : bars[pointed];
  const sum = (kind: 'allowed' | 'denied') => (bar ? [bar] : bars).reduce((total, each) => total + each[kind], 0);
  const [first, last] = [bars[0], bars.at(-1)];

  function move(event: KeyboardEvent<HTMLElement>, index: number) {
    const next = event.currentTarget.parentElement?.children[index + (steps[event.key] ?? 0)];
    if (next instanceof HTMLElement) next.focus();
  }

  return (
    <figure
      aria-label="Allows and denies"
      aria-busy={query.isFetching}
      className="card grid grid-cols-1 gap-2 px-4 py-3"
    >
      <figcaption className="flex items-center gap-4 text-soft">
        {(['allowed', 'denied'] as const).map((kind) => (
          <span key={kind} className="flex items-center gap-1.5">
            <span className={clsx('size-2.5 rounded-xs', kind === 'allowed' ? plain : hatched)} />
            <span className="font-semibold text-ink tabular-nums">{query.data ? numeral(sum(kind)) : '…'}</span> {kind}
          </span>
        ))}
        <span className="ml-auto truncate text-faint text-xs">
          {bar ? spanOf(bar.start) : countedSince && `Counted only since ${when.format(new Date(countedSince))}`}
        </span>
      </figcaption>
      <div className="flex h-20 border-b">
        {bars.map(({ start, allowed, denied }, index) => (
          <button
            key={start}
            type="button"
            tabIndex={index === bars.length - 1 ? 0 : -1}
            aria-label={`${spanOf(start)}: ${numeral(allowed)} allowed, ${numeral(denied)} denied`}
            onClick={() => select({ hours: null, from: start, until: endOf(start).toISOString() })}
            onKeyDown={(event) => move(event, index)}
            onFocus={() => setPointed(index)}
            onBlur={() => setPointed(undefined)}
            onPointerEnter={() => setPointed(index)}
            onPointerLeave={() => setPointed(undefined)}
            className="flex min-w-0 flex-1 flex-col justify-end px-px hover:bg-muted"
          >
            <span className={clsx('w-full', plain)} style={heightOf(allowed)} />
            <span className={clsx('w-full', hatched)} style={heightOf(denied)} />
          </button>
        ))}
      </div>
      <div className="flex h-4 justify-between text-faint text-xs">
        <span>{first && when.format(new Date(first.start))}</span>
        <span>{last && when.format(endOf(last.start))}</span>
      </div>
    </figure>
  );
}
