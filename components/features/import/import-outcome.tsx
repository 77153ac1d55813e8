import { TextCursorInput } from 'lucide-react';
import { FormError } from '@/components/shared/form-error';
import { count } from '@/components/shared/words';
import { Callout } from '@/components/ui/callout';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { destinationFields } from './destination-fields';
import { ImportPreview } from './import-preview';
import { SourceFindings } from './source-findings';
import type { Importer } from './use-import';

/** The preview, or why there is none. */
export function ImportOutcome({ importer }: { importer: Importer }) {
  const { files, faults, preview, refusal, commitError, errorOf, retry } = importer;
  const findings = refusal?.body.findings ?? faults;
  if (findings.length > 0) {
    const errors = findings.filter(({ severity }) => severity === 'error').length;
    return (
      <>
        <Callout tone="danger" title={`${count(errors, 'error')} to mend before this can be imported`}>
          Nothing was written. Mend the file and add it again, or remove it.
        </Callout>
        <SourceFindings findings={findings} files={files} />
      </>
    );
  }
  if (refusal && destinationFields.some(errorOf)) {
    return (
      <EmptyState icon={TextCursorInput} title="Say where these files go">
        The preview appears once the marked fields are right.
      </EmptyState>
    );
  }
  if (refusal) {
    return (
      <ErrorState
        title="These files cannot be imported"
        error={refusal}
        onRetry={refusal.body.statusCode >= 500 ? retry : undefined}
      />
    );
  }
  if (!preview) return <LoadingState label="Reading the files…" />;
  return (
    <>
      <FormError
        error={commitError}
        fields={destinationFields}
        staleAdvice="Nothing was written. The preview now shows what the import would do, so read it again."
      />
      <ImportPreview importer={importer} preview={preview} />
    </>
  );
}
