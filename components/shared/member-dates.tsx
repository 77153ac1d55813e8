import { z } from 'zod';
import { Badge } from '@/components/ui/badge';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { usePortalCommand } from '@/lib/client/hooks';
import { type MemberRow, type PrincipalKind, principals } from '@/lib/contracts/principal';
import { FormError } from './form-error';
import { localText, momentOf } from './local-time';
import { useForm } from './use-form';

const shown = (at: string) => new Date(at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** A membership's dates, and whether they keep it out of force. */
export function MemberDates({ startTs, endTs, inForce }: MemberRow) {
  if (!startTs && !endTs) return null;
  const ended = endTs && new Date(endTs) <= new Date();
  const waiting = startTs && new Date(startTs) > new Date();
  return (
    <span className="flex flex-wrap items-center gap-x-2 text-soft text-xs">
      {[startTs && `From ${shown(startTs)}`, endTs && `${startTs ? 'until' : 'Until'} ${shown(endTs)}`]
        .filter(Boolean)
        .join(' ')}
      {inForce === false && <Badge tone="warning">{ended ? 'Ended' : 'Not started'}</Badge>}
      {inForce && (ended || waiting) && <Badge>Held through single sign-on</Badge>}
    </span>
  );
}

const time = z.string().transform(momentOf).pipe(principals.role.addMember.input.shape.endTs.unwrap());
const schema = z.object({ startTs: time, endTs: time });

interface DialogProps {
  kind: PrincipalKind;
  name: string;
  member: Pick<MemberRow, 'userId' | 'email'> & Partial<MemberRow>;
  onClose: () => void;
}

/** Adds a member, or changes the value and dates of one. */
export function MembershipDialog({ kind, name, member, onClose }: DialogProps) {
  const { addMember } = principals[kind];
  const add = usePortalCommand(addMember);
  const initial = { value: member.value ?? '', startTs: localText(member.startTs), endTs: localText(member.endTs) };
  const form = useForm(schema.extend({ value: addMember.input.shape.value }), initial, add.error);
  // A date that was not touched is left out, so that it keeps its seconds.
  const date = (field: 'startTs' | 'endTs') =>
    form.values[field] === initial[field] ? undefined : momentOf(form.values[field]);
  const send = ({ value }: typeof initial) =>
    add.mutate(
      { name, userId: member.userId, value, startTs: date('startTs'), endTs: date('endTs') },
      { onSuccess: onClose },
    );
  return (
    <FormDialog
      title={`Give ${name} to ${member.email}`}
      submitLabel={member.name ? 'Save' : 'Add member'}
      busy={add.isPending}
      onSubmit={form.submit(send)}
      onClose={onClose}
    >
      {kind === 'attribute' && (
        <Field label="Value" error={form.errorOf('value')}>
          <Input mono {...form.bind('value')} />
        </Field>
      )}
      <Field label="Start" hint="In your time zone. Empty means at once." error={form.errorOf('startTs')}>
        <Input type="datetime-local" max="9999-12-31T00:00" {...form.bind('startTs')} />
      </Field>
      <Field label="End" hint="Empty means no end." error={form.errorOf('endTs')}>
        <Input type="datetime-local" max="9999-12-31T00:00" {...form.bind('endTs')} />
      </Field>
      <FormError error={add.error} fields={form.names} />
    </FormDialog>
  );
}
