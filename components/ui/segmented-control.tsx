'use client';

import { clsx } from 'clsx';
import type { LucideIcon } from 'lucide-react';
import { RadioGroup } from 'radix-ui';
import type { ReactNode } from 'react';

interface SegmentedControlProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly { value: Value; label: ReactNode; icon?: LucideIcon; disabled?: boolean }[];
  onChange: (value: Value) => void;
  disabled?: boolean;
  className?: string;
}

export function SegmentedControl<Value extends string>(props: SegmentedControlProps<Value>) {
  const { label, options, onChange, className, ...rest } = props;
  return (
    <RadioGroup.Root
      aria-label={label}
      onValueChange={(value) => onChange(value as Value)}
      className={clsx('inline-flex w-fit shrink-0 gap-0.5 rounded-md bg-muted p-0.5', className)}
      {...rest}
    >
      {options.map(({ value, label, icon: Icon, disabled }) => (
        <RadioGroup.Item
          key={value}
          value={value}
          disabled={disabled}
          className="flex h-7 grow items-center justify-center gap-1.5 whitespace-nowrap rounded-sm px-2.5 font-medium text-soft text-xs hover:text-ink disabled:opacity-50 data-[state=checked]:bg-surface data-[state=checked]:text-ink data-[state=checked]:shadow-xs"
        >
          {Icon && <Icon />}
          {label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}
