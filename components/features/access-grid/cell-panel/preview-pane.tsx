import { ClipboardPaste, Table2 } from 'lucide-react';
import { useMemo, useState } from 'react';
import { documentOf } from '@/components/features/access-grid/model/entry-check';
import type { GridContext } from '@/components/features/access-grid/model/grid-model';
import { FilteredResponse } from '@/components/shared/filtered-response/filtered-response';
import { testedColumns } from '@/components/shared/filtered-response/tested-columns';
import { FormError } from '@/components/shared/form-error';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Input } from '@/components/ui/input';
import { Section } from '@/components/ui/section';
import { EmptyState, LoadingState } from '@/components/ui/states';
import { sampleText } from '@/lib/policy/api/sample';
import type { Holder } from '@/lib/policy/document/types';
import { holderClaims } from '@/lib/policy/draft/holder-claims';
import { PasteDialog } from './paste-dialog';
import { claimsRead, previewOf, questionFor, withClaims } from './preview';
import type { CellEdit } from './use-cell-edit';
import type { Sample } from './use-sample';

const SAMPLE_ROWS = 5;

interface PreviewPaneProps {
  edit: CellEdit;
  holder: Holder;
  /** The holder in words. */
  who: string;
  context: GridContext;
  sample: Sample;
}

function usePreview({ edit: { inForce, after, layout, sound }, holder, context, sample }: PreviewPaneProps) {
  const { shape, shapes, pasted } = sample;
  const [typedClaims, setTypedClaims] = useState<ReadonlyMap<string, string>>(new Map());
  const preview = useMemo(() => {
    const conditions = Array.isArray(inForce.rows) ? inForce.rows : [];
    const own = holderClaims([holder], context.config);
    const read = new Map(
      [...claimsRead(conditions, own, layout)].map(([name, value]) => [name, typedClaims.get(name) ?? value]),
    );
    if (!sound) return { read };
    const claims = withClaims(own, read);
    const options = { rows: SAMPLE_ROWS, conditions, claims, rowsAt: after.rowsAt };
    const bodyText = pasted ?? (shape || conditions.length > 0 ? sampleText(shape, shapes, options) : undefined);
    return { read, bodyText, answers: previewOf(documentOf(after, context), questionFor(after.key, claims, bodyText)) };
  }, [inForce, after, layout, sound, holder, context, shape, shapes, pasted, typedClaims]);
  return {
    ...preview,
    setClaim: (name: string, value: string) => setTypedClaims(new Map(typedClaims).set(name, value)),
  };
}

export function PreviewPane(props: PreviewPaneProps) {
  const { edit, who, context, sample } = props;
  const { read, bodyText, answers, setClaim } = usePreview(props);
  const [pasting, setPasting] = useState(false);
  const madeUp = !sample.loading && !sample.shape && bodyText !== undefined;

  function response() {
    if (sample.loading) return <LoadingState label="Loading the schema…" />;
    if (!answers) return <Callout>The preview comes back once the error is mended.</Callout>;
    const { outcome, filtered } = answers;
    const worthShowing = outcome.allowed || edit.form.level !== 'none' || edit.inForce.access !== 'none';
    const refusal = !outcome.allowed && (
      <Callout title="Refused">
        {outcome.reason} {worthShowing && bodyText && 'One who does get in sees this:'}
      </Callout>
    );
    if (!worthShowing) return refusal;
    return (
      <>
        {refusal}
        {filtered.filterError && (
          <Callout tone="warning" title="The caller gets an error, and none of the data">
            {filtered.reason}
          </Callout>
        )}
        {bodyText !== undefined && !filtered.filterError && (
          <FilteredResponse
            bodyText={bodyText}
            trace={filtered.trace ?? []}
            tested={testedColumns(context.inherit(edit.after).entry, context.rules.values(), filtered.trace ?? [])}
            rowsAt={edit.after.responseRules.length > 0 ? edit.after.rowsAt : edit.rowsAt.value}
          />
        )}
        {madeUp && (
          <p className="text-soft text-xs">
            This response has no schema, so the rows are made up to suit the conditions. Paste a real one to pick its
            columns.
          </p>
        )}
        {!sample.shape && bodyText === undefined && (
          <EmptyState icon={Table2} title="No schema describes this response">
            Paste a real response to pick its columns and see the filters at work on it.
          </EmptyState>
        )}
      </>
    );
  }

  const actions = (
    <>
      {sample.pasted && (
        <Button size="sm" variant="ghost" onClick={() => sample.setPasted(undefined)}>
          Reset
        </Button>
      )}
      <Button size="sm" icon={ClipboardPaste} onClick={() => setPasting(true)}>
        {sample.pasted ? 'Edit the response' : 'Paste a response'}
      </Button>
    </>
  );
  return (
    <Section
      title={`Preview on ${sample.pasted ? 'your response' : madeUp ? 'made-up rows' : 'sample data'}`}
      description={`What a caller with only ${who} gets.`}
      actions={actions}
    >
      {[...read].map(([name, value]) => (
        <p key={name} className="flex items-center gap-2 text-soft text-xs">
          Suppose that their claim <code className="truncate text-ink">{name}</code> is
          <Input
            mono
            aria-label={`The caller’s ${name}`}
            value={value}
            onChange={(event) => setClaim(name, event.target.value)}
            className="min-h-7 w-40"
          />
        </p>
      ))}
      <FormError error={sample.error} />
      {response()}
      {pasting && <PasteDialog initial={sample.pasted} onPaste={sample.setPasted} onClose={() => setPasting(false)} />}
    </Section>
  );
}
