import { Pencil } from 'lucide-react';
import { useState } from 'react';
import { FormError } from '@/components/shared/form-error';
import { useForm } from '@/components/shared/use-form';
import { Button } from '@/components/ui/button';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Textarea } from '@/components/ui/input';
import { usePortalCommand } from '@/lib/client/hooks';
import type { EndpointRow } from '@/lib/contracts/endpoint';
import { updateHandlerDescription } from '@/lib/contracts/registry/operations';

function DescriptionDialog({
  row: { endpoint, endpointDesc, operationId },
  onClose,
}: {
  row: EndpointRow;
  onClose: () => void;
}) {
  const save = usePortalCommand(updateHandlerDescription);
  const form = useForm(updateHandlerDescription.input, { endpoint, endpointDesc }, save.error);
  return (
    <FormDialog
      title={`Describe ${operationId}`}
      submitLabel="Save"
      busy={save.isPending}
      onSubmit={form.submit((values) => save.mutate(values, { onSuccess: onClose }))}
      onClose={onClose}
    >
      <Field
        label="Description"
        hint="Leave it empty to restore the portal’s own."
        error={form.errorOf('endpointDesc')}
      >
        <Textarea {...form.bind('endpointDesc')} />
      </Field>
      <FormError error={save.error} fields={['endpointDesc']} />
    </FormDialog>
  );
}

export function DescribeHandlerButton({ row }: { row: EndpointRow }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button variant="ghost" icon={Pencil} className="mr-auto" onClick={() => setOpen(true)}>
        Describe…
      </Button>
      {open && <DescriptionDialog row={row} onClose={() => setOpen(false)} />}
    </>
  );
}
