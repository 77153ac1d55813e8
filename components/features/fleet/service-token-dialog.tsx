import { useState } from 'react';
import { errorAt, FormError } from '@/components/shared/form-error';
import { ShownOnceDialog, Snippet } from '@/components/shared/one-time-link';
import { LabelPicker } from '@/components/shared/ownership/label-picker';
import { expiryAfter, LifetimeField } from '@/components/shared/token-lifetime';
import { Checkbox } from '@/components/ui/checkbox';
import { Combobox } from '@/components/ui/combobox';
import { FormDialog } from '@/components/ui/dialog';
import { Field, FieldMessage } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { getApi } from '@/lib/contracts/api';
import { createClientToken, getClientTokenApp } from '@/lib/contracts/fleet/tokens';
import { type TokenUse, tokenUses } from '@/lib/policy/distribution/types';

const meanings: Record<TokenUse, string> = {
  pull: 'Pull the published policy of these APIs',
  report: 'Report status and decisions for these APIs',
  decide: "Ask for decisions on the host's resource policy",
};

const toggled = <Item,>(items: Item[], item: Item) =>
  items.includes(item) ? items.filter((other) => other !== item) : [...items, item];

export function ServiceTokenDialog({ onClose }: { onClose: () => void }) {
  const create = usePortalCommand(createClientToken);
  const apis = usePortalQuery(getApi, {}).data?.items ?? [];
  const [{ name, appId, days }, setTexts] = useState({ name: '', appId: '', days: '365' });
  const [apiIds, setApiIds] = useState<string[]>([]);
  const [uses, setUses] = useState<TokenUse[]>(['pull', 'report']);
  const set = (field: string) => (text: string) => setTexts((texts) => ({ ...texts, [field]: text }));
  const errorOf = (field: string) => errorAt(create.error, field);

  if (create.data) {
    const description = 'It is shown only now. Keep it as you would a password.';
    return (
      <ShownOnceDialog title="Copy the service token" description={description} onClose={onClose}>
        <Snippet title="Token" text={create.data.token} />
      </ShownOnceDialog>
    );
  }
  return (
    <FormDialog
      title="New service token"
      submitLabel="Create token"
      busy={create.isPending}
      onSubmit={() => create.mutate({ name, appId, apiIds, uses, expiresAt: expiryAfter(days) })}
      onClose={onClose}
    >
      <Field label="Name" error={errorOf('name')}>
        <Input placeholder="Production gateways" value={name} onChange={(event) => set('name')(event.target.value)} />
      </Field>
      <Field label="Client app" error={errorOf('appId')}>
        <LabelPicker label="Client app" labels={getClientTokenApp} value={appId} onChange={set('appId')} />
      </Field>
      <Field label="APIs" error={errorOf('apiIds')}>
        <Combobox
          label="APIs"
          options={apis.map(({ apiId, apiName }) => ({ value: apiId, label: apiId, hint: apiName }))}
          value={apiIds}
          onChange={(apiId) => setApiIds(toggled(apiIds, apiId))}
        />
      </Field>
      <fieldset className="grid gap-1.5">
        <legend className="mb-1.5 font-medium text-xs">It may</legend>
        {tokenUses.map((use) => (
          <Checkbox
            key={use}
            label={meanings[use]}
            checked={uses.includes(use)}
            onChange={() => setUses(toggled(uses, use))}
          />
        ))}
        {errorOf('uses') && <FieldMessage>{errorOf('uses')}</FieldMessage>}
      </fieldset>
      <LifetimeField days={days} onChange={set('days')} />
      <FormError error={create.error} fields={['name', 'appId', 'apiIds', 'uses']} />
    </FormDialog>
  );
}
