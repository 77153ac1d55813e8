import { clsx } from 'clsx';
import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import { Link } from './link';
import { Tooltip } from './tooltip';

const variants = {
  primary: 'bg-accent text-on-accent hover:bg-accent-hover',
  secondary: 'border border-line-strong bg-surface hover:bg-subtle',
  ghost: 'text-soft hover:bg-muted hover:text-ink',
  danger: 'border border-danger/40 bg-danger-soft text-danger hover:border-danger',
};

interface Look {
  variant?: keyof typeof variants;
  size?: 'sm' | 'md';
  icon?: LucideIcon;
}

const base =
  'inline-flex shrink-0 items-center justify-center gap-1.5 whitespace-nowrap rounded-md font-medium transition-colors disabled:pointer-events-none disabled:opacity-50';

const classOf = ({ variant = 'secondary', size = 'md' }: Look) =>
  clsx(base, variants[variant], size === 'sm' ? 'h-7 px-2 text-xs' : 'h-8 px-3');

type ButtonProps = ComponentProps<'button'> & Look & { busy?: boolean };

/** A busy button ignores clicks but stays enabled, so that it keeps the focus. */
export function Button({ variant, size, icon: Icon, busy, className, children, onClick, ...props }: ButtonProps) {
  return (
    <button
      type="button"
      aria-disabled={busy || undefined}
      className={clsx(classOf({ variant, size }), busy && 'opacity-70', className)}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...props}
    >
      {busy ? <LoaderCircle className="animate-spin" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

export function ButtonLink({
  variant,
  size,
  icon: Icon,
  className,
  children,
  ...props
}: ComponentProps<typeof Link> & Look) {
  return (
    <Link className={clsx(classOf({ variant, size }), className)} {...props}>
      {Icon && <Icon />}
      {children}
    </Link>
  );
}

type IconButtonProps = ComponentProps<'button'> & Look & { icon: LucideIcon; label: string };

export function IconButton({
  icon: Icon,
  label,
  variant = 'ghost',
  size = 'sm',
  className,
  ...props
}: IconButtonProps) {
  return (
    <Tooltip content={label}>
      <button
        type="button"
        aria-label={label}
        className={clsx(base, variants[variant], size === 'sm' ? 'size-7' : 'size-8', className)}
        {...props}
      >
        <Icon />
      </button>
    </Tooltip>
  );
}
