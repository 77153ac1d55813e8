import { clsx } from 'clsx';
import { useEffect, useRef, useState } from 'react';
import { errorAt, FormError } from '@/components/shared/form-error';
import { PositionField } from '@/components/shared/ownership/position-field';
import { nameOf, useLatest } from '@/components/shared/ownership/use-latest';
import { useDiscardGuard } from '@/components/shared/use-discard-guard';
import { useForm } from '@/components/shared/use-form';
import { Checkbox } from '@/components/ui/checkbox';
import { Dialog, FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { isOwned, type RecordKind, type RecordRow } from '@/lib/contracts/records/family';
import { isRequired, type RecordField } from '@/lib/contracts/records/fields';
import { formSchema, inputOf, textOf } from './form-values';
import { RecordControl } from './record-control';

const WIDE = ['paragraph', 'document', 'secret'];

/** A column filter may have taken fields from the row. The form leaves them out, so they keep their values. */
const fieldsShown = (kind: RecordKind, row?: RecordRow) =>
  Object.entries(kind.fields).filter(([name, { control }]) => !row || control === 'secret' || name in row);

const labelOf = (field: RecordField) => (
  <>
    {field.label} {!isRequired(field) && <span className="font-normal text-faint">optional</span>}
  </>
);

/** Creates a record, or shows `opened` and saves the fields that the user changes. */
export function RecordForm(props: { kind: RecordKind; opened?: RecordRow; onClose: () => void }) {
  const { kind, onClose } = props;
  const [opened] = useState(props.opened);
  const fields = fieldsShown(kind, opened);
  const initial = Object.fromEntries(
    fields.map(([name, field]) => [name, textOf(field, opened ? opened[name] : field.initial)]),
  );
  const save = usePortalCommand(opened ? kind.update : kind.create);
  const form = useForm(formSchema(fields), initial, save.error);
  const latest = useLatest(kind, opened, save.error);
  const [ownerPositionId, setPosition] = useState('');
  const [dropsSecret, setDropsSecret] = useState(false);
  const changed = fields.filter(
    ([name, { control }]) => form.values[name] !== initial[name] || (control === 'secret' && dropsSecret),
  );
  const { guard, question } = useDiscardGuard(changed.length > 0 && !save.isSuccess);
  const readOnly = opened !== undefined && !opened.canChange;

  // A long form scrolls, and a fault may lie out of sight.
  const grid = useRef<HTMLDivElement>(null);
  const [tries, setTries] = useState(0);
  useEffect(() => {
    if (tries > 0 || save.error)
      grid.current?.closest('form')?.querySelector('[role=alert]:not(:empty)')?.scrollIntoView({ block: 'nearest' });
  }, [tries, save.error]);

  function send(texts: Record<string, string>) {
    if (opened && changed.length === 0) return onClose();
    const pairs = (opened ? changed : fields).map(([name, field]) => [name, inputOf(field, texts[name] ?? '')]);
    const onSuccess = (saved: RecordRow) => {
      toast.success(`${opened ? 'Saved' : 'Created'} ${nameOf(kind, saved)}.`);
      onClose();
    };
    save.mutate({ ...Object.fromEntries(pairs), ...(opened ? latest.ref : { ownerPositionId }) }, { onSuccess });
  }

  const controls = (
    <div ref={grid} className="grid grid-cols-2 gap-4">
      {fields.map(([name, field]) => (
        <Field
          key={name}
          label={labelOf(field)}
          hint={field.hint}
          error={form.errorOf(name)}
          className={clsx(WIDE.includes(field.control) && 'col-span-2')}
        >
          <RecordControl
            field={field}
            value={form.values[name] ?? ''}
            valueLabel={field.control === 'reference' && opened ? textOf(field, opened[field.shownAs]) : undefined}
            readOnly={readOnly || (opened !== undefined && name === kind.key)}
            onChange={(text) => form.set(name, text)}
          />
        </Field>
      ))}
    </div>
  );
  const title = opened ? nameOf(kind, opened) : `New ${kind.noun}`;
  if (readOnly) {
    return (
      <Dialog size="md" title={title} description="You may read this, but not change it." onClose={onClose}>
        {controls}
      </Dialog>
    );
  }
  return (
    <FormDialog
      size="md"
      title={opened ? `Edit ${title}` : title}
      description={!opened && isOwned(kind) ? 'You will own it.' : undefined}
      submitLabel={opened ? (latest.stale ? 'Save over it' : 'Save') : `Create ${kind.noun}`}
      busy={save.isPending}
      onSubmit={() => {
        setTries(tries + 1);
        form.submit(send)();
      }}
      onClose={() => guard(onClose)}
    >
      {controls}
      {opened?.hasCredentials === true && (
        <Checkbox label="Remove the saved credentials" checked={dropsSecret} onChange={setDropsSecret} />
      )}
      {!opened && isOwned(kind) && (
        <PositionField
          kind={kind}
          label="Share with a position"
          value={ownerPositionId}
          error={errorAt(save.error, 'ownerPositionId')}
          onChange={setPosition}
        />
      )}
      <FormError
        error={save.error}
        fields={[...form.names, 'ownerPositionId']}
        staleAdvice="What you typed is kept. Saving again replaces only the fields that you changed."
      />
      {question}
    </FormDialog>
  );
}
