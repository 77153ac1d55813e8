import { z } from 'zod';
import { jsonProblem } from '@/components/shared/json-problem';
import { useForm } from '@/components/shared/use-form';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Textarea } from '@/components/ui/input';
import { unless } from '@/lib/contracts/fields';
import { limits } from '@/lib/policy/limits';

const schema = z.object({
  body: z
    .string()
    .regex(/\S/, 'Paste the JSON that the API returns.')
    .max(limits.requestBytes, 'Paste at most 1 MB. A few rows are enough.')
    .superRefine(unless(jsonProblem)),
});

export function PasteDialog({
  initial = '',
  onPaste,
  onClose,
}: {
  initial?: string;
  onPaste: (body: string) => void;
  onClose: () => void;
}) {
  const form = useForm(schema, { body: initial });
  return (
    <FormDialog
      title="Paste a response"
      description="It stays in this browser, and is not saved."
      submitLabel="Use this response"
      size="md"
      onSubmit={form.submit(({ body }) => {
        onPaste(body);
        onClose();
      })}
      onClose={onClose}
    >
      <Field label="Response body" error={form.errorOf('body')}>
        <Textarea mono rows={14} placeholder='[{ "id": 1, "region": "north" }]' {...form.bind('body')} />
      </Field>
    </FormDialog>
  );
}
