import { useState } from 'react';
import { CreatePrincipalDialog } from '@/components/shared/create-principal-dialog';
import { FormError } from '@/components/shared/form-error';
import { useDebounced } from '@/components/shared/use-debounced';
import { capitalised } from '@/components/shared/words';
import { Combobox } from '@/components/ui/combobox';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { usePortalQuery } from '@/lib/client/hooks';
import { holder as holderSchema } from '@/lib/contracts/policy-schemas';
import { type PrincipalKind, principals } from '@/lib/contracts/principal';
import { listUserByHostId } from '@/lib/contracts/user';
import { isGrantDimension } from '@/lib/policy/document/spelling';
import { ATTRIBUTE_SEPARATOR } from '@/lib/policy/document/types';
import type { NamedHolder } from './model/grid-model';

export const columnKinds = [
  { kind: 'group', label: 'A group' },
  { kind: 'position', label: 'A position' },
  { kind: 'attribute', label: 'An attribute' },
  { kind: 'user', label: 'A user' },
  { kind: 'claim', label: 'Another claim' },
] as const;
export type ColumnKind = (typeof columnKinds)[number]['kind'];

interface PickerProps {
  value: string;
  onChange: (name: string, label?: string) => void;
}

function PrincipalPicker({ kind, value, onChange }: PickerProps & { kind: PrincipalKind }) {
  const [search, setSearch] = useState('');
  const [creating, setCreating] = useState<string>();
  const list = usePortalQuery(principals[kind].list, { globalFilter: useDebounced(search) }, { keepPrevious: true });
  return (
    <>
      <Combobox
        label={capitalised(kind)}
        placeholder="Choose one, or type a new name…"
        options={
          list.data?.items.map(({ name, description }) => ({ value: name, label: name, hint: description })) ?? []
        }
        value={value}
        onChange={onChange}
        onSearch={setSearch}
        onCreate={setCreating}
        createLabel={(name) => `Create the ${kind} “${name}”`}
      />
      <FormError error={list.error} />
      {creating && (
        <CreatePrincipalDialog
          kind={kind}
          initialName={creating}
          onCreated={({ name }) => onChange(name)}
          onClose={() => setCreating(undefined)}
        />
      )}
    </>
  );
}

function UserPicker({ value, label, onChange }: PickerProps & { label?: string }) {
  const [search, setSearch] = useState('');
  const list = usePortalQuery(listUserByHostId, { globalFilter: useDebounced(search) }, { keepPrevious: true });
  const found = list.data?.items.map(({ userId, email }) => ({ value: userId, label: email })) ?? [];
  const options = label && !found.some((user) => user.value === value) ? [...found, { value, label }] : found;
  return (
    <>
      <Combobox
        label="User"
        placeholder="Choose one, or type the id in their token…"
        options={options}
        value={value}
        onChange={(userId) => onChange(userId, options.find((user) => user.value === userId)?.label)}
        onSearch={setSearch}
        onCreate={onChange}
        createLabel={(id) => `Use the id “${id}”`}
      />
      <FormError error={list.error} />
    </>
  );
}

function holderOf(kind: ColumnKind, name: string, value: string) {
  if (kind === 'claim') return { dimension: name.trim(), name: value.trim() };
  return { dimension: kind, name: kind === 'attribute' ? name + ATTRIBUTE_SEPARATOR + value.trim() : name };
}

interface AddColumnDialogProps {
  kind: ColumnKind;
  onAdd: (holder: NamedHolder) => void;
  onClose: () => void;
}

export function AddColumnDialog({ kind, onAdd, onClose }: AddColumnDialogProps) {
  const [{ name, label }, setChosen] = useState<{ name: string; label?: string }>({ name: '' });
  const [value, setValue] = useState('');
  const [submitted, setSubmitted] = useState(false);
  const picker = { value: name, onChange: (name: string, label?: string) => setChosen({ name, label }) };
  const hasValue = kind === 'attribute' || kind === 'claim';
  const holder = holderOf(kind, name, value);

  const issue = holderSchema.safeParse(holder).error?.issues[0];
  const inValue = hasValue && issue?.path[0] !== 'dimension';
  const taken = kind === 'claim' && isGrantDimension(holder.dimension) && `Add this as a ${holder.dimension} instead.`;
  const nameError = name.trim() ? taken || (inValue ? undefined : issue?.message) : 'Fill this in.';
  const valueError = hasValue && !value.trim() ? 'Fill this in.' : inValue ? issue?.message : undefined;

  function submit() {
    setSubmitted(true);
    if (nameError || valueError) return;
    onAdd({ ...holder, label });
    onClose();
  }

  return (
    <FormDialog
      title={`Add a column for ${columnKinds.find((one) => one.kind === kind)?.label.toLowerCase()}`}
      description={
        kind === 'claim'
          ? 'A claim cannot be granted an endpoint. Its filters narrow what callers with that claim get.'
          : 'The column stays once one of its cells is set.'
      }
      submitLabel="Add column"
      onSubmit={submit}
      onClose={onClose}
    >
      <Field label={capitalised(kind)} error={submitted || name ? nameError : undefined}>
        {kind === 'claim' && (
          <Input mono placeholder="tier" value={name} onChange={(event) => picker.onChange(event.target.value)} />
        )}
        {kind === 'user' && <UserPicker label={label} {...picker} />}
        {kind !== 'claim' && kind !== 'user' && <PrincipalPicker kind={kind} {...picker} />}
      </Field>
      {hasValue && (
        <Field label="Value" error={submitted || value ? valueError : undefined}>
          <Input mono value={value} onChange={(event) => setValue(event.target.value)} />
        </Field>
      )}
    </FormDialog>
  );
}
