import { clsx } from 'clsx';
import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Tone } from './badge';

const looks = {
  neutral: { Icon: Info, box: 'bg-subtle', mark: 'text-faint' },
  accent: { Icon: Info, box: 'border-accent/25 bg-accent-soft', mark: 'text-accent-text' },
  success: { Icon: CircleCheck, box: 'border-success/25 bg-success-soft', mark: 'text-success' },
  warning: { Icon: TriangleAlert, box: 'border-warning/25 bg-warning-soft', mark: 'text-warning' },
  danger: { Icon: CircleAlert, box: 'border-danger/25 bg-danger-soft', mark: 'text-danger' },
};

interface CalloutProps {
  tone?: Tone;
  title?: ReactNode;
  action?: ReactNode;
  className?: string;
  children?: ReactNode;
}

export function Callout({ tone = 'neutral', title, action, className, children }: CalloutProps) {
  const { Icon, box, mark } = looks[tone];
  return (
    <div
      role={tone === 'danger' ? 'alert' : 'note'}
      className={clsx('flex gap-2 rounded-md border px-3 py-2', box, className)}
    >
      <Icon className={clsx('mt-0.75', mark)} />
      <div className="wrap-anywhere min-w-0 flex-1">
        {title && <p className="font-medium">{title}</p>}
        {children && <div className={clsx(title && 'text-soft')}>{children}</div>}
      </div>
      {action && <div className="flex shrink-0 items-center gap-2">{action}</div>}
    </div>
  );
}
