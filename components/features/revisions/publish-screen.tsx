'use client';

import { CircleCheck } from 'lucide-react';
import Link from 'next/link';
import { FindingLinks } from '@/components/shared/finding-links';
import { FindingsList } from '@/components/shared/findings-list';
import { IfCan } from '@/components/shared/if-can';
import { links } from '@/components/shared/links';
import { PageFrame } from '@/components/shared/page-frame';
import { count } from '@/components/shared/words';
import { ButtonLink } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Section } from '@/components/ui/section';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { pages } from '@/lib/contracts/pages';
import { type HostChange, previewPublish, publish } from '@/lib/contracts/policy';
import { hasErrors } from '@/lib/policy/findings';
import { ChangesByApi, summarise } from './changes-by-api';
import { PublishForm } from './publish-form';
import { usePublished } from './use-published';

export function PublishScreen() {
  return (
    <PageFrame page={pages.publish}>
      <Preview />
    </PageFrame>
  );
}

function Preview() {
  const { data, error, refetch, isFetchedAfterMount } = usePortalQuery(previewPublish, {});
  const { published } = usePublished();
  if (!data && error) return <ErrorState error={error} onRetry={refetch} />;
  if (!data || !isFetchedAfterMount) return <LoadingState label="Comparing…" />;
  const { digest, revision, changes, findings } = data;
  if (changes.length === 0) return <NothingToPublish revision={revision} />;

  const blocked = hasErrors(findings);
  const findingsSection = findings.length > 0 && (
    <Section
      title={<span id="findings">Findings</span>}
      description={blocked ? 'An error stops the publishing.' : 'These do not stop you.'}
    >
      <FindingsList
        findings={findings}
        detail={(finding) => (
          <div className="flex gap-4 text-xs">
            <span className="text-soft empty:hidden">{finding.apiId && `${finding.apiId} ${finding.apiVersion}`}</span>
            <FindingLinks finding={finding} apiId={finding.apiId} apiVersion={finding.apiVersion} />
          </div>
        )}
      />
    </Section>
  );
  return (
    <>
      <p className="text-soft">Publishing stores the draft of every API as one revision, which never changes.</p>
      {published?.rollbackOf && (
        <Callout tone="warning" title={`Revision ${published.revision} was a rollback`}>
          It left the draft as it was. Check that the changes below do not bring back what was rolled back.
        </Callout>
      )}
      <IfCan call={publish}>
        <PublishForm digest={digest} next={(revision ?? 0) + 1} blocked={blocked} />
      </IfCan>
      {blocked && findingsSection}
      <Section
        title={revision ? `Changes from revision ${revision}` : 'What the first revision holds'}
        description={summarise(changes)}
        actions={
          !blocked &&
          findings.length > 0 && (
            <a href="#findings" className="link">
              {count(findings.length, 'finding')} to read
            </a>
          )
        }
      >
        <ChangesByApi changes={changes} detail={TryLink} />
      </Section>
      {!blocked && findingsSection}
    </>
  );
}

const TryLink = ({ apiId, apiVersion, endpoint, holder }: HostChange) =>
  endpoint && (
    <Link
      className="link shrink-0 text-xs leading-5"
      href={links.simulator({ apiId, apiVersion, endpoint, holders: holder && [holder] })}
    >
      Simulate
    </Link>
  );

function NothingToPublish({ revision }: { revision: number | null }) {
  if (revision === null) {
    return (
      <EmptyState title="Nothing to publish yet" action={<ButtonLink href={links.import()}>Import an API</ButtonLink>}>
        Import an API and grant its endpoints, then come back.
      </EmptyState>
    );
  }
  const action = <ButtonLink href={links.revision(revision)}>See revision {revision}</ButtonLink>;
  return (
    <EmptyState icon={CircleCheck} title="Everything is published" action={action}>
      The draft is the same as revision {revision}. Edits to access, rules and settings will show here.
    </EmptyState>
  );
}
