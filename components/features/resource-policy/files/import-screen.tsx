'use client';

import { crumbs } from '@/components/features/resource-policy/frame';
import { FormError } from '@/components/shared/form-error';
import { PageFrame } from '@/components/shared/page-frame';
import { Button } from '@/components/ui/button';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { pages } from '@/lib/contracts/pages';
import { FileChoice } from './file-choice';
import { ImportErrors, ImportPreview } from './import-preview';
import { useAccessImport } from './use-access-import';

const modes = [
  { value: 'replace', label: 'Replace' },
  { value: 'merge', label: 'Merge' },
] as const;

export function ImportScreen() {
  const { file, mode, setMode, faults, preview, dryRun, commit, submit, choose } = useAccessImport();

  function outcome() {
    if (!file) return null;
    if (faults) return <ImportErrors findings={faults} file={file} />;
    if (dryRun.error)
      return <ErrorState title="This file cannot be imported" error={dryRun.error} onRetry={dryRun.refetch} />;
    return preview ? <ImportPreview preview={preview} file={file} /> : <LoadingState label="Reading the file…" />;
  }

  const actions = file && (
    <Button
      variant="primary"
      disabled={!preview?.changes.length}
      busy={commit.isPending || commit.isSuccess}
      onClick={submit}
    >
      Import into the draft
    </Button>
  );
  return (
    <PageFrame page={pages.resourcePolicy} title="Import" crumbs={crumbs} actions={actions}>
      <FileChoice file={file} onChange={choose}>
        <span className="pr-2 text-soft text-xs">
          What the file leaves out is {mode === 'replace' ? 'removed' : 'kept'}.
        </span>
        <SegmentedControl label="How to import" options={modes} value={mode} onChange={setMode} />
      </FileChoice>
      <FormError
        error={commit.error}
        staleAdvice="Nothing was written. The preview now shows what the import would do, so read it again."
      />
      {outcome()}
    </PageFrame>
  );
}
