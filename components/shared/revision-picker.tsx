'use client';

import { useState } from 'react';
import { Combobox } from '@/components/ui/combobox';
import { usePortalQuery } from '@/lib/client/hooks';
import { getRevision } from '@/lib/contracts/policy';
import { revisionFromParam } from './revision-param';
import { useDebounced } from './use-debounced';

const DRAFT = 'draft';

interface RevisionPickerProps {
  label: string;
  /** Undefined is the draft. */
  value: number | undefined;
  onChange: (revision: number | undefined) => void;
  /** False offers published revisions alone. */
  withDraft?: boolean;
  placeholder?: string;
  className?: string;
}

export function RevisionPicker({ value, onChange, withDraft = true, ...props }: RevisionPickerProps) {
  const [search, setSearch] = useState('');
  const globalFilter = useDebounced(search.trim().slice(0, 200));
  const latest = usePortalQuery(getRevision, { limit: 100 });
  const found = usePortalQuery(getRevision, globalFilter ? { limit: 100, globalFilter } : undefined);
  const known = new Map([latest, found].flatMap(({ data }) => data?.items ?? []).map((row) => [row.revision, row]));
  // Any revision can be reached by its number, however old.
  const numbers = [value, revisionFromParam(search)].filter((number) => number !== undefined);
  const newest = latest.data?.items[0]?.revision ?? 0;
  const revisions = [
    ...new Set([...known.keys(), ...numbers.filter((number) => number === value || number <= newest)]),
  ];
  const options = revisions
    .sort((a, b) => b - a)
    .map((revision) => ({
      value: `${revision}`,
      label: `Revision ${revision}${known.get(revision)?.current ? ' (published)' : ''}`,
      hint: known.get(revision)?.message,
    }));
  return (
    <Combobox
      {...props}
      value={`${value ?? (withDraft ? DRAFT : '')}`}
      options={withDraft ? [{ value: DRAFT, label: 'Draft', hint: 'With every saved edit' }, ...options] : options}
      onSearch={setSearch}
      onChange={(chosen) => onChange(revisionFromParam(chosen))}
    />
  );
}
