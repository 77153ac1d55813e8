import { CircleAlert, Inbox, LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button';

export function LoadingState({ label = 'Loading…' }: { label?: string }) {
  return (
    <div role="status" className="flex items-center justify-center gap-2 px-6 py-14 text-faint">
      <LoaderCircle className="animate-spin" />
      {label}
    </div>
  );
}

interface EmptyStateProps {
  icon?: LucideIcon;
  title: string;
  action?: ReactNode;
  /** What to do next. */
  children?: ReactNode;
}

export function EmptyState({ icon: Icon = Inbox, title, action, children }: EmptyStateProps) {
  return (
    <div className="wrap-anywhere mx-auto flex max-w-lg flex-col items-center gap-1 px-6 py-14 text-center">
      <span className="mb-2 grid size-9 place-items-center rounded-lg border bg-subtle text-soft">
        <Icon className="size-4" />
      </span>
      <h2 className="font-semibold">{title}</h2>
      {children && <div className="text-balance text-soft">{children}</div>}
      {action && <div className="mt-3 flex gap-2">{action}</div>}
    </div>
  );
}

interface ErrorStateProps {
  error: Error;
  title?: string;
  onRetry?: () => void;
}

export function ErrorState({ error, title = 'This could not be loaded', onRetry }: ErrorStateProps) {
  return (
    <div role="alert">
      <EmptyState
        icon={CircleAlert}
        title={title}
        action={onRetry && <Button onClick={() => onRetry()}>Try again</Button>}
      >
        {error.message}
      </EmptyState>
    </div>
  );
}
