import { useState } from 'react';
import { errorAt, FormError } from '@/components/shared/form-error';
import { ShownOnceDialog } from '@/components/shared/one-time-link';
import { LabelPicker } from '@/components/shared/ownership/label-picker';
import { expiryAfter, LifetimeField } from '@/components/shared/token-lifetime';
import { useForm } from '@/components/shared/use-form';
import { VersionPicker } from '@/components/shared/version-picker';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { usePortalCommand } from '@/lib/client/hooks';
import type { VersionRef } from '@/lib/contracts/fields';
import { createClientToken, getClientTokenApp } from '@/lib/contracts/fleet/tokens';
import { records } from '@/lib/contracts/records/kinds';
import { ConnectSteps, type Issued } from './connect-steps';

const appIdFor = (name: string) =>
  name
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join('-')
    .slice(0, 100) ?? 'gateway';

/** `name` is that of an instance which is listed already, or empty. */
export function ConnectPanel({ name, onClose }: { name: string; onClose: () => void }) {
  const createApp = usePortalCommand(records.app.create);
  const createToken = usePortalCommand(createClientToken);
  const form = useForm(records.instance.create.input, { instanceName: name, appId: '', days: '365' });
  const [version, setVersion] = useState<VersionRef>();
  const [issued, setIssued] = useState<Issued>();

  function send({ appId: chosen, days, ...typed }: typeof form.values) {
    if (!version) return;
    const instanceName = typed.instanceName.trim();
    const appId = chosen || appIdFor(instanceName);
    const issue = () => {
      form.set('appId', appId);
      createToken.mutate(
        { appId, name: instanceName, apiIds: [version.apiId], uses: ['pull', 'report'], expiresAt: expiryAfter(days) },
        { onSuccess: ({ token, createdAt }) => setIssued({ ...version, instanceName, token, createdAt }) },
      );
    };
    if (chosen) issue();
    else createApp.mutate({ appId, appName: instanceName }, { onSuccess: issue });
  }

  if (issued) {
    const description = 'The token is shown only now. Keep it as you would a password.';
    return (
      <ShownOnceDialog title={`Start ${issued.instanceName}`} description={description} onClose={onClose}>
        <ConnectSteps {...issued} />
      </ShownOnceDialog>
    );
  }
  const appFailure = form.values.appId ? null : createApp.error;
  const taken = errorAt(appFailure, 'appId') && 'An app of that name exists. Choose it, or use another name.';
  return (
    <FormDialog
      title="Connect an instance"
      description="This makes a service token that can pull one API's policy and report on it, and gives you what to paste."
      submitLabel="Create token"
      busy={createApp.isPending || createToken.isPending}
      onSubmit={form.submit(send)}
      onClose={onClose}
    >
      <Field label="API" error={form.submitted && !version ? 'Choose an API.' : undefined}>
        <VersionPicker label="API" value={version} onChange={setVersion} />
      </Field>
      <Field
        label="Instance name"
        hint="It reports under this name. A new one is listed then."
        error={form.errorOf('instanceName')}
      >
        <Input placeholder="Edge gateway" {...form.bind('instanceName')} />
      </Field>
      <Field label="Client app" hint="It holds the token, and its owners will own a new instance." error={taken}>
        <LabelPicker
          label="Client app"
          labels={getClientTokenApp}
          none="A new app, named after the instance"
          value={form.values.appId}
          onChange={(appId) => form.set('appId', appId)}
        />
      </Field>
      <LifetimeField days={form.values.days} onChange={(days) => form.set('days', days)} />
      <FormError error={appFailure} fields={['appId']} />
      <FormError error={createToken.error} />
    </FormDialog>
  );
}
