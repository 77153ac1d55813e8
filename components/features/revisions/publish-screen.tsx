'use client';

import { CircleCheck } from 'lucide-react';
import { IfCan } from '@/components/shared/if-can';
import { links } from '@/components/shared/links';
import { PageFrame } from '@/components/shared/page-frame';
import { revisionFromParam } from '@/components/shared/revision-param';
import { useUrlParams } from '@/components/shared/use-url-state';
import { ButtonLink } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { pages } from '@/lib/contracts/pages';
import { previewPublish, publish, rollback } from '@/lib/contracts/policy';
import { getApproval } from '@/lib/contracts/review/approval';
import { ApprovalSetting, OtherRequests } from './approval-setting';
import { ReleaseCard } from './release-card';
import { ReviewTabs } from './review-tabs';
import { usePublished } from './use-published';

/** The review of the draft, or of a rollback. */
export function PublishScreen() {
  const rollbackTo = revisionFromParam(useUrlParams().get('rollback'));
  return (
    <PageFrame
      page={pages.publish}
      title={rollbackTo ? `Roll back to revision ${rollbackTo}` : undefined}
      crumbs={rollbackTo ? [{ href: links.revisions, label: pages.revisions.title }] : undefined}
      actions={
        <IfCan call={getApproval}>
          <ApprovalSetting />
        </IfCan>
      }
    >
      <IfCan call={getApproval}>
        <OtherRequests rollbackTo={rollbackTo} />
      </IfCan>
      <Review key={rollbackTo} rollbackTo={rollbackTo} />
    </PageFrame>
  );
}

function Review({ rollbackTo }: { rollbackTo?: number }) {
  const { data, error, refetch, isFetchedAfterMount } = usePortalQuery(previewPublish, { revision: rollbackTo });
  const { published } = usePublished();
  if (!data && error) return <ErrorState error={error} onRetry={refetch} />;
  if (!data || !isFetchedAfterMount) return <LoadingState label="Comparing…" />;
  if (data.unchanged) return <NothingToPublish revision={data.revision} rollbackTo={rollbackTo} />;
  return (
    <>
      {rollbackTo && (
        <p className="text-soft">
          This publishes revision {rollbackTo}’s policy again, for every API, as a new revision. The draft stays as it
          is.
        </p>
      )}
      {!rollbackTo && published?.rollbackOf && (
        <Callout tone="warning" title={`Revision ${published.revision} was a rollback`}>
          It left the draft as it was. Check that the changes below do not bring back what was rolled back.
        </Callout>
      )}
      <IfCan call={rollbackTo ? rollback : publish}>
        <ReleaseCard review={data} rollbackTo={rollbackTo} />
      </IfCan>
      <ReviewTabs review={data} rollbackTo={rollbackTo} />
    </>
  );
}

function NothingToPublish({ revision, rollbackTo }: { revision: number | null; rollbackTo?: number }) {
  if (revision === null) {
    return (
      <EmptyState title="Nothing to publish yet" action={<ButtonLink href={links.import()}>Import an API</ButtonLink>}>
        Import an API and grant its endpoints, then come back.
      </EmptyState>
    );
  }
  const action = <ButtonLink href={links.revision(revision)}>See revision {revision}</ButtonLink>;
  return (
    <EmptyState
      icon={CircleCheck}
      title={rollbackTo ? 'Nothing to roll back' : 'Everything is published'}
      action={action}
    >
      {rollbackTo
        ? `Revision ${rollbackTo} holds the policy that is published now.`
        : `The draft is the same as revision ${revision}. Edits to access, rules and settings will show here.`}
    </EmptyState>
  );
}
