'use client';

import { clsx } from 'clsx';
import type { ComponentProps, ReactNode } from 'react';

type CheckboxProps = Omit<ComponentProps<'input'>, 'checked' | 'onChange' | 'ref'> & {
  checked: boolean | 'indeterminate';
  onChange: (checked: boolean) => void;
  /** Without one, give an `aria-label`. */
  label?: ReactNode;
};

export function Checkbox({ checked, onChange, label, className, ...props }: CheckboxProps) {
  return (
    <label
      className={clsx(
        'inline-flex min-w-0 cursor-pointer items-center gap-2 has-disabled:cursor-default has-disabled:text-faint',
        className,
      )}
    >
      <input
        type="checkbox"
        ref={(input) => {
          if (input) input.indeterminate = checked === 'indeterminate';
        }}
        checked={checked === true}
        onChange={(event) => onChange(event.target.checked)}
        className="size-3.5 shrink-0 cursor-[inherit] accent-accent"
        {...props}
      />
      {label}
    </label>
  );
}
