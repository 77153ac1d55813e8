'use client';

import { ScanEye } from 'lucide-react';
import { links } from '@/components/shared/links';
import { PageFrame } from '@/components/shared/page-frame';
import { kindLabels, SubjectPicker } from '@/components/shared/subject-picker';
import { useCapabilities } from '@/components/shared/use-capabilities';
import { setUrlParams, useUrlChoice, useUrlState } from '@/components/shared/use-url-state';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { Tabs } from '@/components/ui/tabs';
import { usePortalQuery } from '@/lib/client/hooks';
import { pages } from '@/lib/contracts/pages';
import { type EffectiveAccess, getEffectiveAccess, subjectKinds } from '@/lib/contracts/registry/operations';
import { describeHolder } from '@/lib/policy/document/describe';
import { HandlersTable, PagesTable } from './access-tables';

function Holdings({ access: { portalRoles, holds, positions, revision } }: { access: EffectiveAccess }) {
  const held = holds.map(describeHolder);
  const below = positions.filter((name) => !held.includes(describeHolder({ dimension: 'position', name })));
  const facts = { 'Portal roles': portalRoles, Holds: held, 'Positions below': below };
  return (
    <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-4 gap-y-1.5">
      {Object.entries(facts)
        .filter(([, names]) => names.length > 0)
        .map(([term, names]) => (
          <div key={term} className="contents">
            <dt className="text-soft">{term}</dt>
            <dd className="flex flex-wrap gap-1">
              {names.map((name) => (
                <Badge key={name}>{name}</Badge>
              ))}
            </dd>
          </div>
        ))}
      <dt className="text-soft">Policy</dt>
      <dd>
        {revision ? `Revision ${revision}. The draft does not count until it is published.` : 'None is published.'}
      </dd>
    </dl>
  );
}

function Access({ access }: { access: EffectiveAccess }) {
  const [tab, setTab] = useUrlChoice('tab', ['pages', 'handlers']);
  const tabs = [
    { value: 'pages', label: 'Pages', count: access.pages.filter(({ visible }) => visible).length },
    { value: 'handlers', label: 'Handlers', count: access.handlers.filter(({ scope }) => scope !== 'none').length },
  ] as const;
  return (
    <>
      <Holdings access={access} />
      <Tabs label="What they get" value={tab} tabs={tabs} onChange={setTab}>
        {tab === 'pages' ? <PagesTable access={access} /> : <HandlersTable handlers={access.handlers} />}
      </Tabs>
    </>
  );
}

const kinds = subjectKinds.map((value) => ({ value, label: kindLabels[value] }));

function Explorer() {
  const { userId } = useCapabilities().user;
  const [kind] = useUrlChoice('kind', subjectKinds);
  const [name, setName] = useUrlState('name', kind === 'user' ? userId : '');
  const { data, error, refetch } = usePortalQuery(getEffectiveAccess, name ? { kind, name } : undefined);

  function body() {
    if (data) return <Access access={data} />;
    if (error) return <ErrorState error={error} onRetry={refetch} />;
    if (name) return <LoadingState />;
    return (
      <EmptyState icon={ScanEye} title={`Choose which ${kindLabels[kind].toLowerCase()}`}>
        You will see what a member gets who holds it and nothing else.
      </EmptyState>
    );
  }

  return (
    <>
      <div className="flex flex-wrap gap-2">
        <SegmentedControl
          label="Kind"
          value={kind}
          options={kinds}
          onChange={(next) => setUrlParams({ kind: next, name: null })}
        />
        <SubjectPicker key={kind} kind={kind} name={name} label={data?.label} onChange={setName} />
      </div>
      {body()}
    </>
  );
}

export const EffectiveAccessScreen = () => (
  <PageFrame
    page={pages.effectiveAccess}
    description={
      <>
        What a user or a role gets in this portal right now, and through what. For your own APIs, see the{' '}
        <Link className="link" href={links.accessReview({ view: 'person' })}>
          access review
        </Link>
        .
      </>
    }
  >
    <Explorer />
  </PageFrame>
);
