'use client';

import { clsx } from 'clsx';
import { Tabs as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import { Link } from './link';

const list = 'flex shrink-0 gap-5 border-b';
const tab =
  '-mb-px flex h-9 items-center gap-1.5 whitespace-nowrap border-transparent border-b-2 font-medium text-soft hover:text-ink';

interface TabsProps<Value extends string> {
  label: string;
  value: Value;
  tabs: readonly { value: Value; label: ReactNode; count?: number }[];
  onChange: (value: Value) => void;
  /** For the panel. */
  className?: string;
  /** The content of the chosen tab. */
  children: ReactNode;
}

export function Tabs<Value extends string>({
  label,
  value,
  tabs,
  onChange,
  className = 'pt-4',
  children,
}: TabsProps<Value>) {
  return (
    <Radix.Root
      value={value}
      onValueChange={(next) => onChange(next as Value)}
      className="flex min-h-0 min-w-0 flex-col"
    >
      <Radix.List aria-label={label} className={list}>
        {tabs.map(({ value, label, count }) => (
          <Radix.Trigger
            key={value}
            value={value}
            className={clsx(tab, 'aria-selected:border-accent aria-selected:text-ink')}
          >
            {label}
            {count !== undefined && (
              <span className="font-normal text-faint text-xs tabular-nums">{count.toLocaleString('en')}</span>
            )}
          </Radix.Trigger>
        ))}
      </Radix.List>
      <Radix.Content value={value} tabIndex={-1} className={clsx('min-h-0 flex-1 outline-none', className)}>
        {children}
      </Radix.Content>
    </Radix.Root>
  );
}

interface LinkTabsProps {
  label: string;
  tabs: readonly { href: string; label: ReactNode; current: boolean }[];
  className?: string;
}

/** Tabs that are pages of their own. */
export function LinkTabs({ label, tabs, className }: LinkTabsProps) {
  return (
    <nav aria-label={label} className={clsx(list, className)}>
      {tabs.map(({ href, label, current }) => (
        <Link
          key={href}
          href={href}
          aria-current={current ? 'page' : undefined}
          className={clsx(tab, 'aria-[current]:border-accent aria-[current]:text-ink')}
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}
