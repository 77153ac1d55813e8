'use client';

import { useState } from 'react';
import { Combobox } from '@/components/ui/combobox';
import { usePortalQuery } from '@/lib/client/hooks';
import { type ApiRow, getApi } from '@/lib/contracts/api';
import type { VersionRef } from '@/lib/contracts/fields';
import { versionId } from '@/lib/contracts/fields';
import { useDebounced } from './use-debounced';

export const versionsOf = (apis: readonly ApiRow[]) =>
  apis.flatMap(({ apiId, apiName, versions }) => versions.map(({ apiVersion }) => ({ apiId, apiName, apiVersion })));

interface VersionPickerProps {
  label: string;
  value: VersionRef | undefined;
  onChange: (version: VersionRef) => void;
  /** Versions to offer besides the draft's: a revision may hold some that have since been deleted. */
  also?: readonly VersionRef[];
  className?: string;
}

export function VersionPicker({ value, onChange, also = [], ...props }: VersionPickerProps) {
  const [search, setSearch] = useState('');
  const globalFilter = useDebounced(search.trim().slice(0, 200));
  const first = usePortalQuery(getApi, {}).data;
  const partial = first && first.total > first.items.length;
  const found = usePortalQuery(getApi, partial && globalFilter ? { globalFilter } : undefined).data;
  const named = versionsOf([...(first?.items ?? []), ...(found?.items ?? [])]);
  const all: (VersionRef & { apiName?: string })[] = [...also, ...(value ? [value] : []), ...named];
  const versions = new Map(all.map((version) => [versionId(version), version]));
  const options = Array.from(versions, ([id, { apiId, apiVersion, apiName }]) => ({
    value: id,
    label: `${apiId} ${apiVersion}`,
    hint: apiName === apiId ? undefined : apiName,
  }));
  return (
    <Combobox
      {...props}
      value={value && versionId(value)}
      options={options.sort((a, b) => a.label.localeCompare(b.label))}
      onSearch={setSearch}
      onChange={(id) => {
        const chosen = versions.get(id);
        if (chosen) onChange({ apiId: chosen.apiId, apiVersion: chosen.apiVersion });
      }}
    />
  );
}
