'use client';

import { clsx } from 'clsx';
import { Check, Ellipsis, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { IconButton } from './button';
import { Link } from './link';

type MenuProps = ({ trigger: ReactElement } | { label: string }) & { align?: 'start' | 'end'; children: ReactNode };

/** With a `label` in place of a `trigger`, it opens from a button of three dots. */
export function Menu({ align = 'end', children, ...opener }: MenuProps) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        {'trigger' in opener ? opener.trigger : <IconButton icon={Ellipsis} label={opener.label} />}
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          align={align}
          sideOffset={4}
          collisionPadding={8}
          className="floating max-h-(--radix-dropdown-menu-content-available-height) min-w-44 max-w-sm overflow-y-auto p-1 outline-none"
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  icon?: LucideIcon;
  href?: string;
  onSelect?: () => void;
  danger?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

export function MenuItem({ icon: Icon, href, danger, children, ...props }: MenuItemProps) {
  const content = (
    <>
      {Icon && <Icon className={clsx(!danger && 'text-faint')} />}
      {children}
    </>
  );
  return (
    <DropdownMenu.Item asChild className={clsx('option data-disabled:opacity-50', danger && 'text-danger')} {...props}>
      {href ? <Link href={href}>{content}</Link> : <div>{content}</div>}
    </DropdownMenu.Item>
  );
}

export const MenuSeparator = () => <DropdownMenu.Separator className="-mx-1 my-1 border-t" />;

export const MenuLabel = ({ children }: { children: ReactNode }) => (
  <DropdownMenu.Label className="px-2 py-1 text-faint text-xs">{children}</DropdownMenu.Label>
);

interface MenuChoicesProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly { value: Value; label: ReactNode; icon?: LucideIcon }[];
  onChange: (value: Value) => void;
}

export function MenuChoices<Value extends string>({ label, value, options, onChange }: MenuChoicesProps<Value>) {
  return (
    <DropdownMenu.RadioGroup aria-label={label} value={value}>
      <MenuLabel>{label}</MenuLabel>
      {options.map(({ value, label, icon: Icon }) => (
        <DropdownMenu.RadioItem key={value} value={value} onSelect={() => onChange(value)} className="option">
          {Icon && <Icon className="text-faint" />}
          <span className="flex-1 truncate">{label}</span>
          <DropdownMenu.ItemIndicator>
            <Check className="text-accent-text" />
          </DropdownMenu.ItemIndicator>
        </DropdownMenu.RadioItem>
      ))}
    </DropdownMenu.RadioGroup>
  );
}
