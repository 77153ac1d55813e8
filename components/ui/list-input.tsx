'use client';

import { clsx } from 'clsx';
import { X } from 'lucide-react';
import { type ClipboardEvent, type KeyboardEvent, useState } from 'react';
import { useFieldProps } from './field';

interface ListInputProps {
  /** Names the text box when no `Field` does. */
  label?: string;
  values: readonly string[];
  onChange: (values: string[]) => void;
  placeholder?: string;
  className?: string;
}

/** A list of texts. Enter or leaving the box adds what was typed, and pasted lines are added one by one. */
export function ListInput({ label, values, onChange, placeholder, className }: ListInputProps) {
  const [typed, setTyped] = useState('');
  const distinct = [...new Set(values)];

  function add(texts: string[]) {
    const added = texts.flatMap((text) => text.trim() || []);
    if (added.length > 0) onChange([...new Set([...values, ...added])]);
    setTyped('');
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Backspace' && !typed) onChange(distinct.slice(0, -1));
    if (event.key !== 'Enter' || !typed || event.nativeEvent.isComposing) return;
    event.preventDefault();
    add([typed]);
  }

  function onPaste(event: ClipboardEvent) {
    const lines = event.clipboardData.getData('text').split('\n');
    if (lines.length === 1) return;
    event.preventDefault();
    add([typed, ...lines]);
  }

  return (
    <div
      className={clsx(
        'control flex flex-wrap items-center gap-1 p-1 font-mono text-xs -outline-offset-1 outline-accent has-[input:focus]:outline-2',
        className,
      )}
    >
      {distinct.map((value) => (
        <span key={value} className="flex h-5.5 max-w-full items-center rounded-sm bg-muted pl-1.5">
          <span className="truncate">{value || '""'}</span>
          <button
            type="button"
            aria-label={`Remove ${value}`}
            onClick={() => onChange(distinct.filter((other) => other !== value))}
            className="grid size-5 shrink-0 place-items-center text-faint hover:text-ink"
          >
            <X className="size-3" />
          </button>
        </span>
      ))}
      <input
        aria-label={label}
        value={typed}
        placeholder={values.length === 0 ? placeholder : undefined}
        spellCheck={false}
        autoComplete="off"
        onChange={(event) => setTyped(event.target.value)}
        onBlur={() => add([typed])}
        {...{ onKeyDown, onPaste }}
        {...useFieldProps()}
        className="h-5.5 w-12 flex-1 px-1.5 outline-none placeholder:text-faint"
      />
    </div>
  );
}
