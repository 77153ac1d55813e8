'use client';

import { CedarExport } from '@/components/features/engines/cedar-export';
import { FileCard } from '@/components/features/export/file-card';
import { crumbs } from '@/components/features/resource-policy/frame';
import { PageFrame } from '@/components/shared/page-frame';
import { revisionFromParam } from '@/components/shared/revision-param';
import { RevisionPicker } from '@/components/shared/revision-picker';
import { useUrlChoice, useUrlState } from '@/components/shared/use-url-state';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { exportAccess } from '@/lib/contracts/access/document';
import { pages } from '@/lib/contracts/pages';

const formats = [
  { value: 'yaml', label: 'YAML' },
  { value: 'json', label: 'JSON' },
  { value: 'cedar', label: 'Cedar' },
] as const;

function Export() {
  const [format, setFormat] = useUrlChoice('format', ['yaml', 'json', 'cedar']);
  const [param, setParam] = useUrlState('revision');
  const revision = revisionFromParam(param);
  const { data, error, refetch, isFetching } = usePortalQuery(
    exportAccess,
    format === 'cedar' ? undefined : { format, revision },
    { keepPrevious: true },
  );
  return (
    <>
      <div className="flex items-center gap-2">
        <RevisionPicker
          label="Draft or revision"
          className="w-52"
          value={revision}
          onChange={(next) => setParam(`${next ?? ''}`)}
        />
        <SegmentedControl label="Format" options={formats} value={format} onChange={setFormat} />
      </div>
      {format === 'cedar' ? (
        <CedarExport revision={revision} />
      ) : error ? (
        <ErrorState error={error} onRetry={refetch} />
      ) : data ? (
        <>
          <FileCard primary file={data.file} locked={isFetching} />
          {data.tests && <FileCard primary={false} file={data.tests} locked={isFetching} />}
        </>
      ) : (
        <LoadingState />
      )}
    </>
  );
}

export const ExportScreen = () => (
  <PageFrame
    page={pages.resourcePolicy}
    title="Export"
    crumbs={crumbs}
    description="One file with the permissions, roles, policies, resource rules and directory, and another with any saved tests. The command line reads both, and so does Import. Cedar is a translation, which cannot be imported again."
  >
    <Export />
  </PageFrame>
);
