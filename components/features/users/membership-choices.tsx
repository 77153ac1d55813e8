import { useState } from 'react';
import { useDebounced } from '@/components/shared/use-debounced';
import { capitalised } from '@/components/shared/words';
import { Combobox } from '@/components/ui/combobox';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { usePortalQuery } from '@/lib/client/hooks';
import type { InvitedMembership } from '@/lib/contracts/accounts/invitations';
import { type PrincipalKind, principalKinds, principals } from '@/lib/contracts/principal';

interface MembershipChoicesProps {
  value: readonly InvitedMembership[];
  onChange: (memberships: InvitedMembership[]) => void;
}

export function MembershipChoices({ value, onChange }: MembershipChoicesProps) {
  const attributes = value.filter(({ kind }) => kind === 'attribute');
  return (
    <div className="grid grid-cols-2 gap-3 border-t pt-4">
      {principalKinds.map((kind) => (
        <KindChoices key={kind} kind={kind} value={value} onChange={onChange} />
      ))}
      {attributes.map((attribute) => (
        <Field key={attribute.name} label={`Value of ${attribute.name}`}>
          <Input
            value={attribute.value}
            onChange={({ target }) =>
              onChange(value.map((item) => (item === attribute ? { ...item, value: target.value } : item)))
            }
          />
        </Field>
      ))}
    </div>
  );
}

function KindChoices({ kind, value, onChange }: MembershipChoicesProps & { kind: PrincipalKind }) {
  const [search, setSearch] = useState('');
  const list = usePortalQuery(
    principals[kind].list,
    { globalFilter: useDebounced(search), limit: 100 },
    { keepPrevious: true },
  );
  const chosen = value.filter((item) => item.kind === kind).map(({ name }) => name);
  const toggle = (name: string) =>
    onChange(
      chosen.includes(name)
        ? value.filter((item) => item.kind !== kind || item.name !== name)
        : [...value, { kind, name, value: '' }],
    );
  const label = kind === 'role' ? 'Roles in the policy' : `${capitalised(kind)}s`;
  return (
    <Field label={label} error={list.error?.message}>
      <Combobox
        label={label}
        placeholder="None"
        options={(list.data?.items ?? []).flatMap(({ name }) => (name ? { value: name, label: name } : []))}
        value={chosen}
        onChange={toggle}
        onSearch={setSearch}
      />
    </Field>
  );
}
