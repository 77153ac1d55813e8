import { useState } from 'react';
import { useDebounced } from '@/components/shared/use-debounced';
import { Combobox, type ComboboxOption } from '@/components/ui/combobox';
import { usePortalQuery } from '@/lib/client/hooks';
import { portalRolesOf } from '@/lib/contracts/accounts/roles';
import { pages } from '@/lib/contracts/pages';
import { principals } from '@/lib/contracts/principal';
import type { SubjectKind } from '@/lib/contracts/registry/operations';
import { listUserByHostId } from '@/lib/contracts/user';
import { splitAttribute } from '@/lib/policy/document/spelling';
import { ATTRIBUTE_SEPARATOR } from '@/lib/policy/document/types';

export const kindLabels: Record<SubjectKind, string> = {
  user: 'User',
  'portal-role': 'Portal role',
  role: 'Role',
  group: 'Group',
  position: 'Position',
  attribute: 'Attribute',
};

const portalRoles = ['user', ...portalRolesOf(Object.values(pages).map(({ read }) => read)), 'admin'];

const named = (value: string): ComboboxOption => ({ value, label: splitAttribute(value).join(' = ') });

function useOptions(kind: SubjectKind, globalFilter: string): ComboboxOption[] {
  const search = { globalFilter, limit: 100 };
  const keep = { keepPrevious: true };
  const ofTenant = kind !== 'user' && kind !== 'portal-role';
  const users = usePortalQuery(listUserByHostId, kind === 'user' ? search : undefined, keep).data?.items;
  const records = usePortalQuery(principals[ofTenant ? kind : 'role'].list, ofTenant ? search : undefined, keep).data;
  if (kind === 'user') return users?.map(({ userId, email }) => ({ value: userId, label: email })) ?? [];
  return (ofTenant ? records?.items.flatMap(({ name }) => name ?? []) : portalRoles)?.map(named) ?? [];
}

interface SubjectPickerProps {
  kind: SubjectKind;
  name: string;
  /** A user's email, once it is known. */
  label?: string;
  onChange: (name: string) => void;
}

export function SubjectPicker({ kind, name, label, onChange }: SubjectPickerProps) {
  const [search, setSearch] = useState('');
  const options = useOptions(kind, useDebounced(search.trim().slice(0, 200)));
  const chosen = kind === 'user' ? { value: name, label: label ?? '…' } : named(name);
  const withValue = (text: string) => onChange(text.replace(/\s*=\s*/, () => ATTRIBUTE_SEPARATOR));
  return (
    <Combobox
      label={kindLabels[kind]}
      placeholder={kind === 'attribute' ? 'Choose, or type name = value' : undefined}
      className="w-72"
      value={name}
      options={name && !options.some(({ value }) => value === name) ? [chosen, ...options] : options}
      onSearch={setSearch}
      onChange={onChange}
      onCreate={kind === 'attribute' ? withValue : undefined}
      createLabel={(text) => `Use ${text}`}
    />
  );
}
