import { FlaskConical } from 'lucide-react';
import { useState } from 'react';
import { accessLabels, cellView } from '@/components/features/access-grid/model/cell-view';
import type { GridColumn, GridModel, GridRow } from '@/components/features/access-grid/model/grid-model';
import { holderNamer, titleOf } from '@/components/features/access-grid/model/holder-words';
import { useVersionRef } from '@/components/features/endpoints/use-version-ref';
import { EndpointKey } from '@/components/shared/endpoint-key';
import { FindingsList } from '@/components/shared/findings-list';
import { FormError } from '@/components/shared/form-error';
import { IfCanSave } from '@/components/shared/if-can';
import { links } from '@/components/shared/links';
import { useDiscardGuard } from '@/components/shared/use-discard-guard';
import { Button, ButtonLink } from '@/components/ui/button';
import { FieldMessage } from '@/components/ui/field';
import { SidePanel } from '@/components/ui/side-panel';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { bulkUpdateApiEndpointAccess } from '@/lib/contracts/endpoint';
import { isPortalError } from '@/lib/contracts/errors';
import { isPortalApi } from '@/lib/contracts/registry/portal-api';
import { isGrantDimension } from '@/lib/policy/document/spelling';
import { cellOf } from '@/lib/policy/draft/cell';
import { FilterEditor } from './filter-editor';
import { LevelChoice } from './level-choice';
import { notesFor } from './notes';
import { PreviewPane } from './preview-pane';
import { Notes } from './remarks';
import { useCellEdit } from './use-cell-edit';
import { useSample } from './use-sample';

const focusLevel = (box: HTMLElement | null) => box?.querySelector<HTMLElement>('[aria-checked="true"]')?.focus();

interface CellPanelProps {
  model: GridModel;
  row: GridRow;
  column: GridColumn;
  onClose: () => void;
}

export function CellPanel({ model: { context, columns }, row, column, onClose }: CellPanelProps) {
  const version = useVersionRef();
  const [holder] = useState({ dimension: column.dimension, name: column.name });
  const [insists, setInsists] = useState(false);
  const sample = useSample(row.endpointId);
  const edit = useCellEdit(row, holder, context, sample);
  const save = usePortalCommand(bulkUpdateApiEndpointAccess);
  const { guard, question } = useDiscardGuard(edit.edited && !save.isPending);
  const close = () => guard(onClose);

  const name = holderNamer(columns);
  const { after, changes: changed, layout } = edit;
  const notes = notesFor({ row, holder, after, changed, layout, context, name, ofPortal: isPortalApi(version) });
  const filtered = edit.form.level === 'filtered';
  const stale = isPortalError(save.error, 'stale');
  const theirs = cellView(row, holder, context);

  function submit() {
    setInsists(true);
    if (!edit.valid) return;
    if (!edit.changes && !stale) return onClose();
    // Once the user has been told of the other change, saving replaces it.
    const was = stale ? cellOf(row.entry, holder) : edit.was;
    const rowsAt = edit.rowsAt.moves ? (edit.rowsAt.value ?? null) : undefined;
    const onSuccess = () => {
      toast.success(`Saved ${titleOf(column)} on ${row.endpoint} to the draft.`);
      onClose();
    };
    save.mutate(
      { ...version, edits: [{ endpointId: row.endpointId, holder, cell: edit.cell, was, rowsAt }] },
      { onSuccess },
    );
  }

  const footer = (
    <>
      <ButtonLink
        variant="ghost"
        icon={FlaskConical}
        href={links.simulator({ ...version, endpoint: row.endpoint, holders: [holder] })}
        className="mr-auto -ml-3"
      >
        Try in simulator
      </ButtonLink>
      {insists && !edit.valid && (
        <FieldMessage>
          {edit.lacksFilter
            ? 'Add a condition or hide a column, or choose another level.'
            : 'Mend what is marked, then save.'}
        </FieldMessage>
      )}
      <Button onClick={close}>Cancel</Button>
      <IfCanSave call={bulkUpdateApiEndpointAccess}>
        <Button variant="primary" busy={save.isPending} disabled={filtered && sample.loading} onClick={submit}>
          {stale ? 'Save over their change' : 'Save'}
        </Button>
      </IfCanSave>
    </>
  );

  return (
    <SidePanel
      size="lg"
      title={
        <span className="flex items-baseline gap-2">
          <span className="max-w-1/2 shrink-0 truncate">{name([holder])}</span>{' '}
          <span className="font-normal text-faint text-sm">on</span>{' '}
          <EndpointKey endpoint={row.endpoint} className="font-normal" />
        </span>
      }
      description={row.endpointDesc}
      onClose={close}
      footer={footer}
      className="flex flex-col"
    >
      <div className="border-b p-3 empty:hidden">
        <FormError
          error={save.error}
          staleAdvice={`The cell is now ${accessLabels[theirs.access]}${theirs.summary && ` (${theirs.summary})`}. What you chose is kept below.`}
        />
      </div>
      <div className="grid min-h-0 flex-1 grid-cols-1 lg:grid-cols-[30rem_minmax(0,1fr)] lg:grid-rows-1 lg:*:overflow-y-auto">
        <div className="grid grid-cols-1 content-start gap-5 p-5">
          <div ref={focusLevel} className="grid grid-cols-1 gap-2.5">
            <LevelChoice edit={edit} column={column} />
            <Notes notes={notes} about="access" />
            {!filtered && <Notes notes={notes} about="rows" />}
            {!filtered && <Notes notes={notes} about="columns" />}
          </div>
          {filtered && (
            <FilterEditor edit={edit} notes={notes} insists={insists} grantable={isGrantDimension(holder.dimension)} />
          )}
        </div>
        <div className="grid grid-cols-1 content-start gap-3 bg-canvas p-5 max-lg:border-t lg:border-l">
          <PreviewPane {...{ edit, holder, context, sample }} who={name([holder])} />
          <Notes notes={notes} about="callers" />
          <FindingsList findings={edit.problems.others} />
        </div>
      </div>
      {question}
    </SidePanel>
  );
}
