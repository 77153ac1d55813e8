import { useState } from 'react';
import { errorAt, FormError } from '@/components/shared/form-error';
import { count } from '@/components/shared/words';
import { Callout } from '@/components/ui/callout';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { ListInput } from '@/components/ui/list-input';
import { Switch } from '@/components/ui/switch';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { type DecisionSettings, updateDecisionSettings } from '@/lib/contracts/decisions/log';

export function SettingsDialog({ settings, onClose }: { settings: DecisionSettings; onClose: () => void }) {
  const [values, setValues] = useState(settings);
  const [days, setDays] = useState(`${settings.retentionDays}`);
  const { mutate, error, isPending } = usePortalCommand(updateDecisionSettings);
  const set = (change: Partial<DecisionSettings>) => setValues({ ...values, ...change });
  const retentionDays = Number(days);

  function save() {
    mutate(
      { ...values, retentionDays },
      {
        onSuccess() {
          toast.success('Saved the log’s settings.');
          onClose();
        },
      },
    );
  }

  // Once the user has been told of someone else's change, saving again replaces it.
  if (error?.body.statusCode === 409 && values.aggregateVersion !== settings.aggregateVersion) {
    set({ aggregateVersion: settings.aggregateVersion });
  }

  return (
    <FormDialog
      title="Log settings"
      description="A decision keeps what the policy reads. Tokens, cookies and response bodies are never kept."
      submitLabel="Save"
      busy={isPending}
      onSubmit={save}
      onClose={onClose}
    >
      <Switch
        label="Log decisions"
        hint="Replay and the review of unused grants need the log."
        checked={values.enabled}
        onChange={(enabled) => set({ enabled })}
      />
      <Field label="Days to keep a decision" error={errorAt(error, 'retentionDays')}>
        <Input inputMode="numeric" value={days} onChange={({ target }) => setDays(target.value)} />
      </Field>
      {retentionDays >= 1 && retentionDays < settings.retentionDays && (
        <Callout tone="warning">Decisions older than {count(retentionDays, 'day')} will be deleted for good.</Callout>
      )}
      <Field
        label="Also keep these claims"
        hint="Name a claim before a rule reads it, so that the new rule can be replayed."
        error={errorAt(error, 'claims')}
      >
        <ListInput values={values.claims} placeholder="department" onChange={(claims) => set({ claims })} />
      </Field>
      <Field
        label="Never keep these claims"
        hint="A decision that depends on one cannot be replayed. What is already logged stays as it is."
        error={errorAt(error, 'withheldClaims')}
      >
        <ListInput
          values={values.withheldClaims}
          placeholder="email"
          onChange={(withheldClaims) => set({ withheldClaims })}
        />
      </Field>
      <FormError error={error} fields={['retentionDays', 'claims', 'withheldClaims']} />
    </FormDialog>
  );
}
