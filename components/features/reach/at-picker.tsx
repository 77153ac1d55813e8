import { RevisionPicker } from '@/components/shared/revision-picker';
import { setUrlParams } from '@/components/shared/use-url-state';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { usePortalQuery } from '@/lib/client/hooks';
import { getRevision } from '@/lib/contracts/policy';
import { useAt } from './use-at';

export function AtPicker() {
  const at = useAt();
  const latest = usePortalQuery(getRevision, { limit: 1 }).data?.items[0]?.revision;
  const choose = (next: string | number | undefined) => setUrlParams({ at: next ? `${next}` : null, page: null });
  const params = { published: undefined, draft: 'draft', revision: latest };
  return (
    <>
      {typeof at === 'number' && (
        <RevisionPicker label="Revision" value={at} withDraft={false} onChange={choose} className="w-56" />
      )}
      <SegmentedControl
        label="Policy"
        value={typeof at === 'number' ? 'revision' : at}
        options={[
          { value: 'published', label: 'Now' },
          { value: 'draft', label: 'Draft' },
          { value: 'revision', label: 'A revision', disabled: latest === undefined },
        ]}
        onChange={(value) => choose(params[value])}
      />
    </>
  );
}
