import { type ReactNode, useId } from 'react';
import { IfCanSave } from '@/components/shared/if-can';
import { useDiscardGuard } from '@/components/shared/use-discard-guard';
import { capitalised } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { SidePanel } from '@/components/ui/side-panel';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { toast } from '@/components/ui/toast';
import { usePortalQuery } from '@/lib/client/hooks';
import type { Kind, Stored } from './kinds';
import { SaveFailure } from './save-failure';
import { type ItemForm, useItemForm } from './use-item-form';
import { Warnings } from './warnings';

export type FormOf<Fields extends object, Row> = (props: { form: ItemForm<Fields>; row?: Row }) => ReactNode;

interface ItemPanelProps<Fields extends object, Row extends Stored<Fields>> {
  kind: Kind<Fields, Row>;
  /** Without one, the item is new. */
  itemId?: string;
  Form: FormOf<Fields, Row>;
  onClose: () => void;
}

export function ItemPanel<Fields extends object, Row extends Stored<Fields>>(props: ItemPanelProps<Fields, Row>) {
  const { kind, itemId, Form, onClose } = props;
  const formId = useId();
  const { data: row, error, refetch } = usePortalQuery(kind.read, itemId ? { itemId } : undefined);
  const form = useItemForm(kind, row);
  const { guard, question } = useDiscardGuard(form.dirty);
  const waiting = itemId && !row;
  const close = () => guard(onClose);

  const save = () =>
    form.save((saved) => {
      toast.success(`Saved the ${kind.noun} to the draft`, { description: saved.findings[0]?.message });
      onClose();
    });

  const footer = !waiting && (
    <>
      <Button onClick={close}>Cancel</Button>
      <IfCanSave call={row ? kind.update : kind.create}>
        <Button type="submit" form={formId} variant="primary" busy={form.saving}>
          Save {kind.noun}
        </Button>
      </IfCanSave>
    </>
  );
  const title = row ? kind.nameOf(row) : itemId ? capitalised(kind.noun) : `New ${kind.noun}`;
  return (
    <SidePanel size="md" title={title} description={row && capitalised(kind.noun)} footer={footer} onClose={close}>
      {waiting && (error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />)}
      {!waiting && (
        <form
          id={formId}
          noValidate
          className="grid grid-cols-1 gap-5"
          onSubmit={(event) => {
            event.preventDefault();
            save();
          }}
        >
          <SaveFailure form={form} fields={Object.keys(kind.blank).filter(hasMessage)} />
          {!!row?.findings.length && (
            <div className="grid gap-1">
              <Warnings findings={row.findings} />
            </div>
          )}
          <Form form={form} row={row} />
        </form>
      )}
      {question}
    </SidePanel>
  );
}

/** A switch has no place for an error. */
const hasMessage = (field: string) => field !== 'active' && field !== 'system';
