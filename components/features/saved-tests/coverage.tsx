import type { ReactNode } from 'react';
import { EndpointKey } from '@/components/shared/endpoint-key';
import { links } from '@/components/shared/links';
import { LongList } from '@/components/shared/long-list';
import { count, numeral } from '@/components/shared/words';
import { Link } from '@/components/ui/link';
import { Section } from '@/components/ui/section';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { getTestCoverage } from '@/lib/contracts/saved-tests/tests';

interface GapsProps {
  title: string;
  nouns: [one: string, many: string];
  total: number;
  untested: string[];
  href: (name: string) => string;
  action: string;
  show?: (name: string) => ReactNode;
}

function Gaps({ title, nouns, total, untested, href, action, show = String }: GapsProps) {
  if (total === 0) return null;
  return (
    <Section
      title={title}
      description={`Tests reach ${numeral(total - untested.length)} of ${count(total, ...nouns)}.`}
    >
      <LongList label={`Not covered in ${title}`} items={untested} first={10}>
        {(name) => (
          <div className="flex items-center justify-between gap-3">
            {show(name)}
            <Link className="link shrink-0 text-xs" href={href(name)}>
              {action}
            </Link>
          </div>
        )}
      </LongList>
    </Section>
  );
}

/** What no saved test reaches, each with the way to write one. */
export function Coverage() {
  const { data, error, refetch } = usePortalQuery(getTestCoverage, {});
  if (!data)
    return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState label="Running the tests…" />;
  if (data.rules.total + data.policies.total === 0)
    return <EmptyState title="There is no policy to cover">Import an API or a resource policy first.</EmptyState>;
  return (
    <div className="grid grid-cols-1 gap-6">
      {data.apis.map(({ endpoints, ...version }) => (
        <Gaps
          key={`${version.apiId}/${version.apiVersion}`}
          title={`${version.apiId} ${version.apiVersion}`}
          nouns={['endpoint', 'endpoints']}
          action="Simulate"
          href={(endpoint) => links.simulator({ ...version, endpoint })}
          show={(endpoint) => <EndpointKey endpoint={endpoint} />}
          {...endpoints}
        />
      ))}
      <Gaps
        title="Rules"
        nouns={['rule in use', 'rules in use']}
        action="See where it runs"
        href={links.rule}
        {...data.rules}
      />
      <Gaps
        title="Resource policy"
        nouns={['active policy', 'active policies']}
        action="Test"
        href={(policy) => links.tester({ policy })}
        {...data.policies}
      />
    </div>
  );
}
