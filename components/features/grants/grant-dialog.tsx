import { FormError } from '@/components/shared/form-error';
import { momentOf } from '@/components/shared/local-time';
import { LabelPicker } from '@/components/shared/ownership/label-picker';
import { useForm } from '@/components/shared/use-form';
import { Callout } from '@/components/ui/callout';
import { Combobox } from '@/components/ui/combobox';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { usePortalCommand } from '@/lib/client/hooks';
import type { OutputOf } from '@/lib/contracts/define';
import { sentence } from '@/lib/contracts/events/names';
import {
  createTemporaryGrant,
  delegateTemporaryGrant,
  type GrantOrigin,
  type GrantRow,
  type getTemporaryGrantOverview,
  grantKinds,
  requestTemporaryGrant,
} from '@/lib/contracts/grants/grants';
import { getUserLabel } from '@/lib/contracts/records/labels';
import { blank, lengths, schemaFor } from './grant-form';

const ways = {
  request: {
    contract: requestTemporaryGrant,
    title: 'Request access',
    description: 'An access admin approves or declines it.',
    submitLabel: 'Send request',
  },
  grant: {
    contract: createTemporaryGrant,
    title: 'Grant access',
    description: 'It needs no publish, and ends by itself.',
    submitLabel: 'Grant',
  },
  delegation: {
    contract: delegateTemporaryGrant,
    title: 'Delegate access',
    description: 'Share something that you hold. You keep it, and they have it only while you do.',
    submitLabel: 'Delegate',
  },
};

interface GrantDialogProps {
  origin: GrantOrigin;
  overview: OutputOf<typeof getTemporaryGrantOverview>;
  onDone: (grant: GrantRow) => void;
  onClose: () => void;
}

export function GrantDialog({ origin, overview, onDone, onClose }: GrantDialogProps) {
  const { contract, ...words } = ways[origin];
  const command = usePortalCommand(contract);
  const choices = origin === 'delegation' ? overview.delegable : overview.grantable;
  const kinds = grantKinds.filter((kind) => choices[kind].length > 0);
  const form = useForm(schemaFor(origin), { ...blank, kind: `${kinds[0]}`, hours: '8' }, command.error);
  const { values, set, bind, errorOf } = form;
  const kind = kinds.find((each) => each === values.kind) ?? 'role';
  const waits = overview.approvalRequired && origin !== 'request';

  function send({ userId, name, reason, hours, resourceType, resourceId, startTs, endTs }: typeof values) {
    const dates = hours
      ? { endTs: new Date(Date.now() + Number(hours) * 3_600_000).toISOString() }
      : { startTs: momentOf(startTs), endTs: momentOf(endTs) ?? '' };
    const limit = kind === 'permission' && { resourceType, resourceId };
    command.mutate({ userId, kind, name, reason, ...limit, ...dates }, { onSuccess: onDone });
  }

  return (
    <FormDialog
      {...words}
      {...(waits && { submitLabel: 'Send for approval' })}
      busy={command.isPending}
      onSubmit={form.submit(send)}
      onClose={onClose}
    >
      {origin !== 'request' && (
        <Field label="Person" error={errorOf('userId')}>
          <LabelPicker
            label="Person"
            labels={getUserLabel}
            value={values.userId}
            onChange={(id) => set('userId', id)}
          />
        </Field>
      )}
      {kinds.length > 1 && (
        <SegmentedControl
          label="Kind of access"
          className="w-full"
          value={kind}
          options={kinds.map((value) => ({ value, label: sentence([value]) }))}
          onChange={(next) => {
            set('kind', next);
            set('name', '');
          }}
        />
      )}
      <Field
        label={sentence([kind])}
        hint={
          kind === 'permission' ? 'A deny still wins.' : 'Its row and column filters apply beside those already held.'
        }
        error={errorOf('name')}
      >
        <Combobox
          label={sentence([kind])}
          options={choices[kind].map((value) => ({ value, label: value }))}
          value={values.name}
          onChange={(name) => set('name', name)}
        />
      </Field>
      {kind === 'permission' && (
        <div className="grid grid-cols-2 gap-3">
          <Field label="Resource type" error={errorOf('resourceType')}>
            <Input mono placeholder="Any" {...bind('resourceType')} />
          </Field>
          <Field label="Resource id" error={errorOf('resourceId')}>
            <Input mono placeholder="Any" {...bind('resourceId')} />
          </Field>
        </div>
      )}
      <Field label="Reason" error={errorOf('reason')}>
        <Input placeholder="What it is for" {...bind('reason')} />
      </Field>
      <Field label="How long" hint={values.hours && 'From now.'} error={values.hours ? errorOf('endTs') : undefined}>
        <SegmentedControl
          label="How long"
          className="w-full"
          value={values.hours}
          options={lengths}
          onChange={(hours) => set('hours', hours)}
        />
      </Field>
      {!values.hours && (
        <div className="grid grid-cols-2 gap-3">
          <Field label="Start" hint="Empty means at once." error={errorOf('startTs')}>
            <Input type="datetime-local" max="9999-12-31T00:00" {...bind('startTs')} />
          </Field>
          <Field label="End" hint="In your time zone." error={errorOf('endTs')}>
            <Input type="datetime-local" max="9999-12-31T00:00" {...bind('endTs')} />
          </Field>
        </div>
      )}
      {overview.approvalRequired && (
        <Callout>This host requires approval, so two access admins must agree to it.</Callout>
      )}
      <FormError
        error={command.error}
        fields={form.names.filter((name) => origin !== 'request' || name !== 'userId')}
      />
    </FormDialog>
  );
}
