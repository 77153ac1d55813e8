'use client';

import { clsx } from 'clsx';
import { Search } from 'lucide-react';
import type { ComponentProps } from 'react';
import { useFieldProps } from './field';

interface Mono {
  /** For keys, names and code. */
  mono?: boolean;
}

export function Input({ mono, className, ...props }: ComponentProps<'input'> & Mono) {
  const classes = clsx('control', mono && 'font-mono text-xs', className);
  return <input autoComplete="off" spellCheck={!mono} className={classes} {...useFieldProps()} {...props} />;
}

export function Textarea({ mono, className, ...props }: ComponentProps<'textarea'> & Mono) {
  const classes = clsx('control py-1.5', mono && 'font-mono text-xs', className);
  return <textarea rows={3} spellCheck={!mono} className={classes} {...useFieldProps()} {...props} />;
}

type SearchProps = Omit<ComponentProps<'input'>, 'onChange'> & { label: string; onChange: (value: string) => void };

export function SearchInput({ label, onChange, className = 'w-64', ...props }: SearchProps) {
  return (
    <div className={clsx('relative', className)}>
      <Search className="pointer-events-none absolute top-1/2 left-2.5 -translate-y-1/2 text-faint" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        maxLength={200}
        spellCheck={false}
        className="control w-full pl-8"
        onChange={(event) => onChange(event.target.value)}
        {...props}
      />
    </div>
  );
}
