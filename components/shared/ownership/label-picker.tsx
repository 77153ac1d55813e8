import { useState } from 'react';
import { useDebounced } from '@/components/shared/use-debounced';
import { Combobox } from '@/components/ui/combobox';
import { FieldMessage } from '@/components/ui/field';
import { usePortalQuery } from '@/lib/client/hooks';
import type { LabelQuery } from '@/lib/contracts/records/labels';
import type { OwnedEntity } from '@/lib/contracts/records/ownership';

interface LabelPickerProps {
  label: string;
  labels: LabelQuery;
  /** For positions: the kind of record that they would own. */
  entity?: OwnedEntity;
  value: string;
  /** The name of the first value, which the list may not hold. */
  valueLabel?: string | null;
  /** Offers the empty value, under this name. */
  none?: string;
  onChange: (value: string) => void;
}

/** Picks from a label query. The server does the searching only when the list is longer than one page. */
export function LabelPicker({ label, labels, entity, value, valueLabel, none, onChange }: LabelPickerProps) {
  const [search, setSearch] = useState('');
  const [seen, setSeen] = useState(value ? [{ id: value, label: valueLabel ?? value }] : []);
  const globalFilter = useDebounced(search.trim());
  const first = usePortalQuery(labels, { entity });
  const long = first.data && first.data.total > first.data.items.length;
  const found = usePortalQuery(labels, long && globalFilter ? { entity, globalFilter } : undefined);
  const listed = found.data?.items ?? first.data?.items ?? [];
  const items = [...listed, ...seen.filter(({ id }) => !listed.some((item) => item.id === id))];
  const options = items.map(({ id, label }) => ({ value: id, label }));
  return (
    <>
      <Combobox
        label={label}
        options={none ? [{ value: '', label: none }, ...options] : options}
        value={value}
        placeholder={none}
        onSearch={setSearch}
        onChange={(id) => {
          setSeen(items.filter((item) => item.id === id || item.id === seen[0]?.id));
          onChange(id);
        }}
      />
      {first.error && <FieldMessage>{first.error.message}</FieldMessage>}
    </>
  );
}
