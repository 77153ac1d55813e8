import { FormError } from '@/components/shared/form-error';
import { useForm } from '@/components/shared/use-form';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { usePortalCommand } from '@/lib/client/hooks';
import { type TestRow, updatePolicyTest } from '@/lib/contracts/saved-tests/tests';

export function RenameDialog({ test, onClose }: { test: TestRow; onClose: () => void }) {
  const { testId, aggregateVersion } = test;
  const command = usePortalCommand(updatePolicyTest);
  const form = useForm(updatePolicyTest.input.pick({ name: true }), { name: test.name }, command.error);
  const submit = form.submit(({ name }) => command.mutate({ testId, aggregateVersion, name }, { onSuccess: onClose }));
  return (
    <FormDialog
      title="Rename the test"
      submitLabel="Rename"
      busy={command.isPending}
      onSubmit={submit}
      onClose={onClose}
    >
      <Field label="Name" error={form.errorOf('name')}>
        <Input {...form.bind('name')} />
      </Field>
      <FormError error={command.error} fields={form.names} />
    </FormDialog>
  );
}
