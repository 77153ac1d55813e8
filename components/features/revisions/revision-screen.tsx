'use client';

import { Download, FlaskConical, SearchX, Undo2 } from 'lucide-react';
import { IfCan } from '@/components/shared/if-can';
import { links } from '@/components/shared/links';
import { LongList } from '@/components/shared/long-list';
import { PageFrame } from '@/components/shared/page-frame';
import { revisionFromParam } from '@/components/shared/revision-param';
import { TimeAgo } from '@/components/shared/time-ago';
import { ButtonLink } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Section } from '@/components/ui/section';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { isPortalError } from '@/lib/contracts/errors';
import { pages } from '@/lib/contracts/pages';
import { getFreshRevision, rollback } from '@/lib/contracts/policy';
import { Comparison } from './comparison';
import { RevisionBadges } from './revision-badges';

export function RevisionScreen({ param }: { param: string }) {
  const revision = revisionFromParam(param);
  return (
    <PageFrame
      page={pages.revisions}
      title={`Revision ${revision ?? ''}`}
      crumbs={[{ href: links.revisions, label: pages.revisions.title }]}
    >
      {revision ? <Revision revision={revision} /> : <NoSuchRevision />}
    </PageFrame>
  );
}

const NoSuchRevision = () => (
  <EmptyState
    icon={SearchX}
    title="There is no such revision"
    action={<ButtonLink href={links.revisions}>See the history</ButtonLink>}
  />
);

function Revision({ revision }: { revision: number }) {
  const { data, error, refetch } = usePortalQuery(getFreshRevision, { revision, since: revision });
  if (error && isPortalError(error, 'notFound')) return <NoSuchRevision />;
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
  const { message, authorEmail, createdAt, digest, current, rollbackOf, apis, approvedBy, overrideReason } = data;
  return (
    <>
      <div className="flex items-start justify-between gap-4">
        <div className="grid min-w-0 gap-1">
          <p className="wrap-anywhere flex flex-wrap items-center gap-2 font-semibold text-base">
            {message}
            <RevisionBadges current={current} rollbackOf={rollbackOf} />
          </p>
          <p className="text-soft">
            {authorEmail}
            {approvedBy && `, approved by ${approvedBy}`} · <TimeAgo at={createdAt} /> · digest{' '}
            <code title={digest} className="text-xs">
              {digest.replace(/^\w+:/, '').slice(0, 12)}
            </code>
          </p>
        </div>
        {!current && (
          <IfCan call={rollback}>
            <ButtonLink icon={Undo2} href={links.rollback(revision)}>
              Roll back to this
            </ButtonLink>
          </IfCan>
        )}
      </div>
      {overrideReason && (
        <Callout tone="warning" title="It was published although saved tests failed">
          {overrideReason}
        </Callout>
      )}
      <div className="grid grid-cols-1 gap-6 lg:grid-cols-[minmax(0,1fr)_21rem]">
        <Comparison revision={revision} />
        <Section title="APIs" description={apis.length > 0 ? 'As they stand in this revision.' : 'It holds none.'}>
          <LongList label="APIs in this revision" items={apis}>
            {(api) => (
              <div className="-my-1 -mr-2 flex items-center">
                <span className="min-w-0 flex-1 font-medium">
                  {api.apiId} <span className="font-normal text-soft">{api.apiVersion}</span>
                </span>
                <ButtonLink size="sm" variant="ghost" icon={FlaskConical} href={links.simulator({ ...api, revision })}>
                  Simulate
                </ButtonLink>
                <ButtonLink size="sm" variant="ghost" icon={Download} href={links.export({ ...api, revision })}>
                  Export
                </ButtonLink>
              </div>
            )}
          </LongList>
        </Section>
      </div>
    </>
  );
}
