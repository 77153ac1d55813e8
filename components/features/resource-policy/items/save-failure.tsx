import { FormError } from '@/components/shared/form-error';
import { Button } from '@/components/ui/button';
import type { ItemForm } from './use-item-form';

/** The part of a refusal that none of `fields` shows. */
export function SaveFailure<Fields extends object>({ form, fields }: { form: ItemForm<Fields>; fields: string[] }) {
  if (!form.failure) return null;
  return (
    <div className="grid grid-cols-1 gap-2 empty:hidden">
      <FormError error={form.failure} fields={fields} />
      {form.stale && (
        <Button size="sm" className="justify-self-start" onClick={form.takeTheirs}>
          Discard mine and show theirs
        </Button>
      )}
    </div>
  );
}
