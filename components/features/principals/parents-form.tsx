import { useState } from 'react';
import { errorAt, FormError } from '@/components/shared/form-error';
import { useDebounced } from '@/components/shared/use-debounced';
import { listed } from '@/components/shared/words';
import { Combobox } from '@/components/ui/combobox';
import { Field } from '@/components/ui/field';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { isPortalError } from '@/lib/contracts/errors';
import { type RankedKind, updateParents } from '@/lib/contracts/people/hierarchy';
import { principals } from '@/lib/contracts/principal';
import { SaveBar } from './save-bar';
import type { PrincipalProps } from './uses-list';

const words = {
  role: {
    label: 'Inherits from',
    none: 'No role',
    hint: 'It gets their grants and filters wherever it has none of its own, once you publish.',
    saved: 'Saved what it inherits to the draft.',
    below: 'Inherited by',
  },
  position: {
    label: 'Parent position',
    none: 'None: it is at the top',
    hint: 'Whoever holds a position also acts for those below it. A move applies at once.',
    saved: 'Moved the position.',
    below: 'Directly above',
  },
};

export function ParentsForm({ kind, principal }: Omit<PrincipalProps, 'kind'> & { kind: RankedKind }) {
  const { name, children = [] } = principal;
  const { label, none, hint, saved, below } = words[kind];
  const [search, setSearch] = useState('');
  const choices = usePortalQuery(principals[kind].list, { globalFilter: useDebounced(search) }, { keepPrevious: true });
  const update = usePortalCommand(updateParents[kind]);
  // The edit keeps the version that it began from, so that a refresh in the background cannot hide a conflict.
  const [edit, setEdit] = useState<{ parents: string[]; aggregateVersion: number }>();
  const { parents, aggregateVersion } = edit ?? principal;
  const stale = isPortalError(update.error, 'stale');

  const names = new Set([...parents, ...(choices.data?.items.flatMap((row) => row.name ?? []) ?? [])]);
  const options = [...names].flatMap((other) => (other === name ? [] : { value: other, label: other }));

  function choose(chosen: string) {
    const toggled = parents.includes(chosen) ? parents.filter((other) => other !== chosen) : [...parents, chosen];
    setEdit({ parents: kind === 'role' ? toggled : [chosen].filter(Boolean), aggregateVersion });
    if (!stale) update.reset();
  }

  function discard() {
    setEdit(undefined);
    update.reset();
  }

  function save() {
    const onSuccess = () => {
      toast.success(saved);
      discard();
    };
    update.mutate(
      { name, parents, aggregateVersion: stale ? principal.aggregateVersion : aggregateVersion },
      { onSuccess },
    );
  }

  return (
    <div className="grid grid-cols-1 gap-2">
      <Field label={label} hint={hint} error={errorAt(update.error, 'parents')}>
        <Combobox
          label={label}
          placeholder={none}
          options={kind === 'role' ? options : [{ value: '', label: none }, ...options]}
          value={kind === 'role' ? parents : (parents[0] ?? '')}
          onChange={choose}
          onSearch={setSearch}
        />
      </Field>
      <FormError error={update.error ?? choices.error} fields={['parents']} />
      {edit && <SaveBar stale={stale} busy={update.isPending} onSave={save} onCancel={discard} />}
      {children.length > 0 && (
        <p className="wrap-anywhere line-clamp-3 text-soft text-xs">
          {below} {listed(children)}.
        </p>
      )}
    </div>
  );
}
