import { FileCard } from '@/components/features/export/file-card';
import { FindingsList } from '@/components/shared/findings-list';
import { Callout } from '@/components/ui/callout';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { exportCedar } from '@/lib/contracts/engines/cedar';
import { hasErrors } from '@/lib/policy/findings';

export function CedarExport({ revision }: { revision?: number }) {
  const { data, error, refetch, isFetching } = usePortalQuery(exportCedar, { revision }, { keepPrevious: true });
  if (error) return <ErrorState error={error} onRetry={refetch} />;
  if (!data) return <LoadingState />;
  return (
    <>
      {hasErrors(data.findings) && (
        <Callout tone="danger" title="Cedar would deny some checks that Lightkeeper allows">
          These files never allow more. Each difference is listed below.
        </Callout>
      )}
      <FindingsList findings={data.findings} />
      {data.files.map((file, index) => (
        <FileCard key={file.name} primary={index === 0} file={file} locked={isFetching} />
      ))}
    </>
  );
}
