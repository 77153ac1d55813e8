'use client';

import { clsx } from 'clsx';
import { Command } from 'cmdk';
import { Check, ChevronsUpDown, Plus } from 'lucide-react';
import { Popover } from 'radix-ui';
import { type ReactElement, type ReactNode, useState } from 'react';
import { useFieldProps } from './field';

const MOST_SHOWN = 100;

export interface ComboboxOption {
  value: string;
  /** Searched, and shown unless there is `content`. */
  label: string;
  hint?: string;
  content?: ReactNode;
}

interface ComboboxProps {
  /** Names the control when no `Field` does, and its search box. */
  label: string;
  options: readonly ComboboxOption[];
  /** With a list, the popover stays open and `onChange` reports each value that is toggled. */
  value?: string | readonly string[];
  onChange: (value: string) => void;
  placeholder?: string;
  /** Offers what was typed as a choice of its own. */
  onCreate?: (text: string) => void;
  createLabel?: (text: string) => string;
  /** Reports the search, for options that come from the server. */
  onSearch?: (text: string) => void;
  /** A button to use in place of the one that shows the value. */
  trigger?: ReactElement;
  disabled?: boolean;
  className?: string;
}

export function Combobox(props: ComboboxProps) {
  const { label, options, value, placeholder = 'Choose…', trigger, disabled, className } = props;
  const [open, setOpen] = useState(false);
  const field = useFieldProps();
  const chosen = typeof value === 'string' ? [value].filter(Boolean) : (value ?? []);
  const shown = chosen.map((item) => options.find((option) => option.value === item) ?? { value: item, label: item });
  const summary = (shown.length === 1 && shown[0]?.content) || shown.map((option) => option.label).join(', ');
  return (
    <Popover.Root modal open={open} onOpenChange={setOpen}>
      <Popover.Trigger asChild disabled={disabled}>
        {trigger ?? (
          <button
            type="button"
            role="combobox"
            aria-expanded={open}
            aria-label={field.id ? undefined : label}
            className={clsx('control flex items-center justify-between gap-2 text-left', className)}
            {...field}
          >
            <span className={clsx('truncate', !summary && 'text-faint')}>{summary || placeholder}</span>
            <ChevronsUpDown className="text-faint" />
          </button>
        )}
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          align="start"
          sideOffset={4}
          collisionPadding={8}
          aria-label={label}
          className="floating min-w-[max(14rem,var(--radix-popover-trigger-width))] max-w-xl"
        >
          <Choices {...props} chosen={chosen} onPicked={() => setOpen(Array.isArray(value))} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function Choices(props: ComboboxProps & { chosen: readonly string[]; onPicked: () => void }) {
  const { label, options, chosen, onChange, onCreate, onSearch, onPicked } = props;
  const { createLabel = (text) => `Use “${text}”` } = props;
  const [search, setSearch] = useState('');
  const typed = search.trim();
  const words = typed.toLowerCase().split(/\s+/);
  const matches = options.filter((option) => {
    const text = `${option.label} ${option.hint ?? ''}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
  const exact = matches.filter((option) => option.label === typed);
  const ranked = [...exact, ...matches.filter((option) => option.label !== typed)];
  const type = (text: string) => {
    setSearch(text);
    onSearch?.(text);
  };
  const pick = (act: (value: string) => void, value: string) => () => {
    act(value);
    type('');
    onPicked();
  };
  return (
    <Command shouldFilter={false} label={`Search: ${label}`}>
      <Command.Input
        value={search}
        onValueChange={type}
        placeholder={onCreate ? 'Search or type…' : 'Search…'}
        className="h-9 w-full border-b px-3 outline-none placeholder:text-faint"
      />
      <Command.List className="max-h-64 overflow-y-auto p-1">
        <Command.Empty className="px-2 py-1.5 text-faint">
          {typed ? 'Nothing matches.' : 'Nothing to choose yet.'}
        </Command.Empty>
        {ranked.slice(0, MOST_SHOWN).map((option) => (
          <Command.Item
            key={option.value}
            value={JSON.stringify(option.value)}
            onSelect={pick(onChange, option.value)}
            className="option"
          >
            <Check className={clsx('text-accent-text', !chosen.includes(option.value) && 'invisible')} />
            <span className="truncate">{option.content ?? option.label}</span>
            {option.hint && <span className="flex-1 truncate pl-3 text-right text-faint text-xs">{option.hint}</span>}
          </Command.Item>
        ))}
        {onCreate && typed && exact.length === 0 && (
          <Command.Item value="create" onSelect={pick(onCreate, typed)} className="option">
            <Plus />
            <span className="truncate">{createLabel(typed)}</span>
          </Command.Item>
        )}
      </Command.List>
      {ranked.length > MOST_SHOWN && (
        <p className="border-t px-3 py-1.5 text-faint text-xs">
          {(ranked.length - MOST_SHOWN).toLocaleString('en')} more. Type to narrow the list.
        </p>
      )}
    </Command>
  );
}
