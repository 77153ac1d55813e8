import { useState } from 'react';
import { FormError } from '@/components/shared/form-error';
import { useDebounced } from '@/components/shared/use-debounced';
import { useForm } from '@/components/shared/use-form';
import { capitalised } from '@/components/shared/words';
import { Combobox } from '@/components/ui/combobox';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Select } from '@/components/ui/select';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { principals } from '@/lib/contracts/principal';
import { createSsoMapping, type Mapping, mappedKinds } from '@/lib/contracts/sso/mappings';

interface MappingDialogProps {
  providers: readonly { id: string; label: string }[];
  onClose: () => void;
}

export function MappingDialog({ providers, onClose }: MappingDialogProps) {
  const create = usePortalCommand(createSsoMapping);
  const [kind, setKind] = useState<Mapping['kind']>('role');
  const initial = { providerId: providers[0]?.id ?? '', providerGroup: '', name: '' };
  const form = useForm(createSsoMapping.input, initial, create.error);
  const [search, setSearch] = useState('');
  const found = usePortalQuery(principals[kind].list, {
    filters: [{ id: 'name', value: useDebounced(search.trim()) }],
  });

  function changeKind(chosen: Mapping['kind']) {
    setKind(chosen);
    setSearch('');
    form.set('name', '');
    create.reset();
  }

  function onSuccess() {
    toast.success(`Mapped ${form.values.providerGroup} to ${form.values.name}.`);
    onClose();
  }

  return (
    <FormDialog
      title="New mapping"
      description="It reaches each user of this host at their next sign-in through the provider."
      submitLabel="Add mapping"
      busy={create.isPending}
      onSubmit={form.submit((values) => create.mutate({ ...values, kind }, { onSuccess }))}
      onClose={onClose}
    >
      <Field label="Provider" error={form.errorOf('providerId')}>
        <Select
          value={form.values.providerId}
          options={providers.map(({ id, label }) => ({ value: id, label }))}
          onChange={(id) => form.set('providerId', id)}
        />
      </Field>
      <Field
        label="Provider's group"
        hint="Exactly as it is sent. Each user's Account page lists theirs."
        error={form.errorOf('providerGroup')}
      >
        <Input className="font-mono" autoComplete="off" {...form.bind('providerGroup')} />
      </Field>
      <div className="grid grid-cols-[8rem_1fr] gap-3">
        <Field label="Gives a">
          <Select
            value={kind}
            options={mappedKinds.map((value) => ({ value, label: capitalised(value) }))}
            onChange={changeKind}
          />
        </Field>
        <Field label={capitalised(kind)} error={form.errorOf('name') ?? found.error?.message}>
          <Combobox
            label={capitalised(kind)}
            options={(found.data?.items ?? []).map(({ name }) => ({ value: name, label: name }))}
            value={form.values.name}
            onSearch={setSearch}
            onChange={(name) => form.set('name', name)}
          />
        </Field>
      </div>
      <FormError error={create.error} fields={form.names} />
    </FormDialog>
  );
}
