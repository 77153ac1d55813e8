'use client';

import { useVersionRef } from '@/components/features/endpoints/use-version-ref';
import { FindingsList } from '@/components/shared/findings-list';
import { PageGuard } from '@/components/shared/page-frame';
import { revisionFromParam } from '@/components/shared/revision-param';
import { RevisionPicker } from '@/components/shared/revision-picker';
import { useUrlChoice, useUrlState } from '@/components/shared/use-url-state';
import { Field } from '@/components/ui/field';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { pages } from '@/lib/contracts/pages';
import { exportPolicy } from '@/lib/contracts/policy';
import { exportTargets } from '@/lib/policy/export/types';
import { ExportResult } from './export-result';
import { SourceNote } from './source-note';
import { TargetChoice } from './target-choice';

const layouts = [
  { value: 'files', label: 'Separate files' },
  { value: 'values', label: 'One values.yml' },
] as const;

export function ExportScreen() {
  return (
    <PageGuard page={pages.export}>
      <Export />
    </PageGuard>
  );
}

function Export() {
  const version = useVersionRef();
  const [target, setTarget] = useUrlChoice('target', exportTargets);
  const [layout, setLayout] = useUrlChoice('as', ['files', 'values']);
  const [revisionParam, setRevisionParam] = useUrlState('revision');
  const revision = revisionFromParam(revisionParam);
  const input = { ...version, revision, target, values: layout === 'values' };
  const { data, error, refetch, isFetchedAfterMount } = usePortalQuery(exportPolicy, input);

  function result() {
    if (error) {
      return (
        <>
          <ErrorState title="This could not be exported" error={error} onRetry={refetch} />
          <FindingsList findings={error.body.findings ?? []} />
        </>
      );
    }
    // Files kept from an earlier visit may be from before the last edit.
    if (!data || !isFetchedAfterMount) return <LoadingState label="Writing the files…" />;
    return <ExportResult key={`${target} ${revision}`} {...{ version, revision, target }} result={data} />;
  }

  return (
    <div className="relative min-h-0 flex-1 overflow-y-auto">
      <div className="grid grid-cols-1 items-start gap-6 px-6 py-5 lg:grid-cols-[16rem_minmax(0,64rem)]">
        <div className="grid grid-cols-1 gap-4 lg:sticky lg:top-5">
          <div className="grid grid-cols-1 gap-2">
            <Field label="Policy">
              <RevisionPicker label="Policy" value={revision} onChange={(next) => setRevisionParam(`${next ?? ''}`)} />
            </Field>
            <SourceNote {...version} revision={revision} />
          </div>
          <TargetChoice value={target} onChange={setTarget} />
          <SegmentedControl label="Layout" className="w-full" options={layouts} value={layout} onChange={setLayout} />
        </div>
        <div className="grid grid-cols-1 gap-5">{result()}</div>
      </div>
    </div>
  );
}
