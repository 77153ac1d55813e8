import { useState } from 'react';
import { z } from 'zod';
import { FormError } from '@/components/shared/form-error';
import { useForm } from '@/components/shared/use-form';
import { Checkbox } from '@/components/ui/checkbox';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Select } from '@/components/ui/select';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { createEngine, type EngineRow, engineKinds, getEngine, updateEngine } from '@/lib/contracts/engines/registry';
import { isPortalError } from '@/lib/contracts/errors';
import { kinds } from './kinds';

const blank = { engineId: '', kind: 'opa', url: '', description: '', timeoutMs: 1000 } as const;
const options = engineKinds.map((value) => ({ value, label: kinds[value].label }));
const typed = createEngine.input
  .omit({ kind: true })
  .extend({ timeoutMs: z.preprocess(Number, createEngine.input.shape.timeoutMs) });

export function EngineDialog({ engine, onClose }: { engine?: EngineRow; onClose: () => void }) {
  const save = usePortalCommand(engine ? updateEngine : createEngine);
  const { engineId, url, description, timeoutMs, ...rest } = engine ?? blank;
  const [kind, setKind] = useState(rest.kind);
  const [removeSecret, setRemoveSecret] = useState(false);
  const form = useForm(typed, { engineId, url, description, timeoutMs: `${timeoutMs}`, secret: '' }, save.error);
  const stale = isPortalError(save.error, 'stale');
  const fresh = usePortalQuery(getEngine, stale ? { globalFilter: engineId } : undefined);
  const { aggregateVersion } = fresh.data?.items.find((row) => row.engineId === engineId) ?? engine ?? {};

  function onSuccess(saved: EngineRow) {
    toast.success(`Saved ${saved.engineId}.`);
    onClose();
  }

  const submit = form.submit((values) => {
    const secret = removeSecret ? '' : values.secret;
    const timeoutMs = Number(values.timeoutMs);
    const change = aggregateVersion === undefined ? {} : { removeSecret, aggregateVersion };
    save.mutate({ ...values, ...change, kind, secret, timeoutMs }, { onSuccess });
  });

  return (
    <FormDialog
      size="lg"
      title={engine ? `Edit ${engineId}` : 'New engine'}
      description={engine && 'A change applies to the next check in every host, with no publish.'}
      submitLabel={engine ? (stale ? 'Save over it' : 'Save') : 'Add engine'}
      busy={save.isPending}
      onSubmit={submit}
      onClose={onClose}
    >
      <div className="grid grid-cols-2 gap-4">
        <Field label="Name" hint="Policies name it, so it cannot change." error={form.errorOf('engineId')}>
          <Input mono disabled={Boolean(engine)} {...form.bind('engineId')} />
        </Field>
        <Field label="Kind">
          <Select options={options} value={kind} onChange={setKind} />
        </Field>
        <Field
          label="URL"
          hint={kinds[kind].hint}
          className="col-span-2"
          error={form.submitted ? form.errorOf('url') : undefined}
        >
          <Input mono type="url" placeholder={kinds[kind].example} {...form.bind('url')} />
        </Field>
        <Field
          label="Description"
          hint="The access admins of every host see this, and not the URL."
          className="col-span-2"
          error={form.errorOf('description')}
        >
          <Input {...form.bind('description')} />
        </Field>
        <Field
          label="Secret"
          hint={
            engine?.hasSecret
              ? 'Leave it empty to keep the stored one.'
              : 'An optional bearer token. It is never shown again.'
          }
          error={removeSecret ? undefined : form.errorOf('secret')}
        >
          <Input type="password" autoComplete="new-password" disabled={removeSecret} {...form.bind('secret')} />
        </Field>
        <Field label="Timeout in milliseconds" hint="A later answer counts as none." error={form.errorOf('timeoutMs')}>
          <Input inputMode="numeric" {...form.bind('timeoutMs')} />
        </Field>
        {engine?.hasSecret && (
          <Checkbox label="Remove the stored secret" checked={removeSecret} onChange={setRemoveSecret} />
        )}
      </div>
      <FormError error={save.error} fields={form.names} />
    </FormDialog>
  );
}
