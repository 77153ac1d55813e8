'use client';

import { links } from '@/components/shared/links';
import { count } from '@/components/shared/words';
import { Callout } from '@/components/ui/callout';
import { Link } from '@/components/ui/link';
import { usePortalQuery } from '@/lib/client/hooks';
import type { VersionRef } from '@/lib/contracts/fields';
import { previewPublish } from '@/lib/contracts/policy';

/** Says how what is being exported stands to what is published. */
export function SourceNote({ apiId, apiVersion, revision }: VersionRef & { revision?: number }) {
  const { data, isFetchedAfterMount } = usePortalQuery(previewPublish, {});
  if (!data || !isFetchedAfterMount) return null;
  if (revision !== undefined) {
    if (revision === data.revision) return <Callout tone="success">Revision {revision} is the published one.</Callout>;
    return (
      <Callout tone="warning">
        Revision {revision} is not the published one{data.revision && `, which is revision ${data.revision}`}.
      </Callout>
    );
  }
  const unpublished = data.changes.filter((change) => change.apiId === apiId && change.apiVersion === apiVersion);
  if (unpublished.length === 0 && data.revision) {
    return <Callout tone="success">This draft is published, as revision {data.revision}.</Callout>;
  }
  return (
    <Callout tone="warning">
      This draft has {count(unpublished.length, 'unpublished change')}.{' '}
      <Link className="link" href={links.publish}>
        Review and publish
      </Link>
    </Callout>
  );
}
