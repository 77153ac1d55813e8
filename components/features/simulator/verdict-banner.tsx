import { clsx } from 'clsx';
import { Ban, CircleCheck, EyeOff, Funnel, LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Answer } from './use-outcome';
import { verdictOf } from './verdict';

const looks = {
  allowed: { Icon: CircleCheck, box: 'border-success/25 bg-success-soft', mark: 'text-success' },
  filtered: { Icon: Funnel, box: 'border-accent/25 bg-accent-soft', mark: 'text-accent-text' },
  withheld: { Icon: EyeOff, box: 'border-warning/25 bg-warning-soft', mark: 'text-warning' },
  denied: { Icon: Ban, box: 'border-danger/25 bg-danger-soft', mark: 'text-danger' },
  running: { Icon: LoaderCircle, box: 'bg-subtle', mark: 'text-soft' },
};

interface VerdictBannerProps {
  answer: Answer;
  current: boolean;
  label?: string;
  /** Goes before the name of the draft or revision. */
  prefix?: string;
  children?: ReactNode;
}

export function VerdictBanner({
  answer: { asked, outcome },
  current,
  label = 'Verdict',
  prefix = '',
  children,
}: VerdictBannerProps) {
  const { kind, title, reason, effect } = verdictOf(asked, outcome);
  const { Icon, box, mark } = looks[current ? kind : 'running'];
  return (
    <div
      role="status"
      aria-label={label}
      className={clsx('flex gap-2.5 rounded-lg border px-4 py-3 transition-colors', box)}
    >
      <Icon className={clsx('mt-0.5 size-4.5', mark, !current && 'animate-spin')} />
      <div className="wrap-anywhere min-w-0 flex-1">
        <p className={clsx('font-semibold text-base', mark)}>{current ? title : 'Running…'}</p>
        {/* Hidden, not removed, so that the page does not jump with each keystroke. */}
        <p className={clsx(!current && 'invisible')}>
          {reason} <span className="text-soft">{effect}</span>
        </p>
      </div>
      <div className="flex shrink-0 items-center gap-3 self-start">
        <span className="text-soft text-xs leading-7">
          {current && prefix && <strong className="font-semibold text-ink text-sm">{prefix}</strong>}
          {current && (asked.revision ? `Revision ${asked.revision}` : 'Draft')}
        </span>
        {children}
      </div>
    </div>
  );
}
