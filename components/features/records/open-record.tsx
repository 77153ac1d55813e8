import { Dialog } from '@/components/ui/dialog';
import { ErrorState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import type { RecordKind } from '@/lib/contracts/records/family';
import { RecordForm } from './record-form';

/** Reads the whole record afresh before its form opens, since a list's row has no documents and may be old. */
export function OpenRecord({ kind, id, onClose }: { kind: RecordKind; id: string; onClose: () => void }) {
  const { data, error, isFetchedAfterMount, refetch } = usePortalQuery(kind.read, { [kind.key]: id });
  if (data && isFetchedAfterMount) return <RecordForm kind={kind} opened={data} onClose={onClose} />;
  if (!error) return null;
  return (
    <Dialog title={`Cannot open this ${kind.noun}`} onClose={onClose}>
      <ErrorState error={error} onRetry={refetch} />
    </Dialog>
  );
}
