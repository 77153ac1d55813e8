'use client';

import { FormError } from '@/components/shared/form-error';
import { useForm } from '@/components/shared/use-form';
import { ConfirmDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Section } from '@/components/ui/section';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { getFreshRevision, rollback } from '@/lib/contracts/policy';
import { ChangesByApi, summarise } from './changes-by-api';
import { usePublished } from './use-published';

export function RollbackDialog({ revision, onClose }: { revision: number; onClose: () => void }) {
  const { published, error: listError } = usePublished();
  const since = published?.revision;
  const preview = usePortalQuery(getFreshRevision, since === undefined ? undefined : { revision, since });
  const command = usePortalCommand(rollback);
  const form = useForm(rollback.input.pick({ message: true }), { message: '' }, command.error);
  const changes = preview.data?.changes;
  const error = listError ?? preview.error;

  const confirm = form.submit(({ message }) =>
    command.mutate(
      { revision, since, message: message.trim() || undefined },
      {
        onSuccess: (made) => {
          toast.success(`Rolled back to revision ${revision}, as revision ${made.revision}`);
          onClose();
        },
      },
    ),
  );

  return (
    <ConfirmDialog
      size="lg"
      title={`Roll back to revision ${revision}?`}
      description="This publishes its policy again, for every API, as a new revision. The draft stays as it is."
      confirmLabel="Roll back"
      onConfirm={confirm}
      onClose={onClose}
      busy={command.isPending}
      disabled={!changes?.length && !command.isPending}
    >
      <Field label="Message (optional)" error={form.errorOf('message')}>
        <Input placeholder="Why you are rolling back" {...form.bind('message')} />
      </Field>
      <FormError error={command.error} fields={form.names} staleAdvice="Review the changes below, then try again." />
      {error && <ErrorState error={error} />}
      {!error && !changes && <LoadingState label="Comparing…" />}
      {changes && (
        <Section
          title={`Changes from revision ${since}, which is published`}
          description={changes.length > 0 ? summarise(changes) : 'None. Both hold the same policy.'}
        >
          <ChangesByApi changes={changes} />
        </Section>
      )}
    </ConfirmDialog>
  );
}
