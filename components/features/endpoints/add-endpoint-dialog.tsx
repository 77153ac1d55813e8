import { Plus } from 'lucide-react';
import { useState } from 'react';
import { z } from 'zod';
import { FormError } from '@/components/shared/form-error';
import { jsonProblem } from '@/components/shared/json-problem';
import { useCan } from '@/components/shared/use-capabilities';
import { useForm } from '@/components/shared/use-form';
import { Button } from '@/components/ui/button';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input, Textarea } from '@/components/ui/input';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { Select } from '@/components/ui/select';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { createApiEndpoint } from '@/lib/contracts/endpoint';
import { unless } from '@/lib/contracts/fields';
import { CALL, keyMethods } from '@/lib/policy/endpoint/key';
import { type KeyKind, keyKinds, newKey, newKeyProblem } from './new-key';
import { useVersionRef } from './use-version-ref';

const kinds = (['http', 'hybrid', 'tool'] as const).map((value) => ({ value, label: keyKinds[value].label }));
const methods = [...keyMethods].filter((name) => name !== CALL).map((value) => ({ value, label: value.toUpperCase() }));
const blank = { endpoint: '', endpointDesc: '', tags: '', sampleResponse: '' };

function AddEndpointDialog({ onClose }: { onClose: () => void }) {
  const version = useVersionRef();
  const create = usePortalCommand(createApiEndpoint);
  const [kind, setKind] = useState<KeyKind>('http');
  const [method, setMethod] = useState('get');
  const schema = z.object({
    endpoint: z.string().superRefine(unless((name) => newKeyProblem(kind, name, method))),
    endpointDesc: createApiEndpoint.input.shape.endpointDesc,
    sampleResponse: z.string().superRefine(unless(jsonProblem)),
  });
  const form = useForm(schema, blank, create.error);
  const key = newKey(kind, form.values.endpoint, method);

  async function add({ endpointDesc, tags, sampleResponse }: typeof blank) {
    const input = {
      ...version,
      endpoint: key,
      endpointDesc,
      tags: tags.split(',').flatMap((tag) => tag.trim() || []),
      sampleResponse: sampleResponse.trim() || undefined,
    };
    // An empty grid gives way to a full one on success, and a callback of `mutate` would go with it.
    const added = await create.mutateAsync(input).catch(() => undefined);
    if (!added) return;
    toast.success(`Added ${added.endpoint}.`);
    onClose();
  }

  return (
    <FormDialog
      title="Add an endpoint"
      description="It starts with no access."
      submitLabel="Add endpoint"
      size="md"
      busy={create.isPending}
      onSubmit={form.submit(add)}
      onClose={onClose}
    >
      <SegmentedControl label="Kind" value={kind} options={kinds} onChange={setKind} />
      <div className="flex gap-2">
        {kind === 'http' && (
          <Field label="Method" className="w-28">
            <Select value={method} options={methods} onChange={setMethod} />
          </Field>
        )}
        <Field
          label={keyKinds[kind].field}
          hint={kind === 'http' ? 'As callers send it, base path included. Put each parameter in braces.' : undefined}
          error={form.errorOf('endpoint')}
          className="flex-1"
        >
          <Input mono autoFocus placeholder={keyKinds[kind].example} {...form.bind('endpoint')} />
        </Field>
      </div>
      <div className="flex gap-2">
        <Field label="Summary (optional)" error={form.errorOf('endpointDesc')} className="flex-2">
          <Input {...form.bind('endpointDesc')} />
        </Field>
        <Field label="Tags (optional)" error={form.errorOf('tags')} className="flex-1">
          <Input placeholder="orders, billing" {...form.bind('tags')} />
        </Field>
      </div>
      <Field
        label="Sample response (optional)"
        hint="Its columns are offered when you build filters. Its values are not kept."
        error={form.errorOf('sampleResponse')}
      >
        <Textarea mono rows={5} placeholder='[{ "id": 1, "region": "north" }]' {...form.bind('sampleResponse')} />
      </Field>
      <FormError error={create.error} fields={form.names} />
    </FormDialog>
  );
}

export function AddEndpointButton() {
  const [adding, setAdding] = useState(false);
  if (!useCan(createApiEndpoint)) return null;
  return (
    <>
      <Button icon={Plus} onClick={() => setAdding(true)}>
        Add endpoint
      </Button>
      {adding && <AddEndpointDialog onClose={() => setAdding(false)} />}
    </>
  );
}
