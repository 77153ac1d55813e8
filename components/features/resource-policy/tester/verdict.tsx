import { clsx } from 'clsx';
import { Ban, CircleCheck, LoaderCircle } from 'lucide-react';
import type { AccessDecision } from '@/lib/policy/resource/check';

const looks = {
  allowed: { title: 'Allowed', Icon: CircleCheck, box: 'border-success/25 bg-success-soft', mark: 'text-success' },
  denied: { title: 'Denied', Icon: Ban, box: 'border-danger/25 bg-danger-soft', mark: 'text-danger' },
  running: { title: 'Running…', Icon: LoaderCircle, box: 'bg-subtle', mark: 'text-soft' },
};

interface VerdictProps {
  label: string;
  /** What was asked: `Draft`. */
  source: string;
  decision: AccessDecision | undefined;
  /** The decision answers what the form now says. */
  current: boolean;
}

export function Verdict({ label, source, decision, current }: VerdictProps) {
  const settled = current && decision;
  const { title, Icon, box, mark } = looks[settled ? (decision.allowed ? 'allowed' : 'denied') : 'running'];
  return (
    <div
      role="status"
      aria-label={label}
      className={clsx('flex min-w-0 flex-1 gap-2.5 rounded-lg border px-4 py-3 transition-colors', box)}
    >
      <Icon className={clsx('mt-0.5 size-4.5', mark, !settled && 'animate-spin')} />
      <div className="wrap-anywhere min-w-0 flex-1">
        <p className="flex items-baseline justify-between gap-2">
          <span className={clsx('font-semibold text-base', mark)}>{title}</span>
          <span className="text-soft text-xs">{source}</span>
        </p>
        {/* Hidden, not removed, so that the page does not jump with each keystroke. */}
        <p className={clsx('min-h-5', !settled && 'invisible')}>{decision?.reason}</p>
      </div>
    </div>
  );
}
