import type { Column } from '@/components/shared/data-table';
import { DecisionTarget, policyName } from '@/components/shared/decision-parts';
import { links } from '@/components/shared/links';
import { SubjectPicker } from '@/components/shared/subject-picker';
import { useCapabilities } from '@/components/shared/use-capabilities';
import { setUrlParams, useUrlParams } from '@/components/shared/use-url-state';
import { Badge } from '@/components/ui/badge';
import { Callout } from '@/components/ui/callout';
import { usePortalQuery } from '@/lib/client/hooks';
import { getUserReach, type ReachedRow } from '@/lib/contracts/reach/review';
import { getUserById } from '@/lib/contracts/user';
import { AnswerTable } from './answer-table';
import { useAt } from './use-at';

const columns: Column<ReachedRow>[] = [
  {
    header: 'Endpoint or permission',
    sortBy: 'target',
    className: 'w-[26%] max-w-0',
    cell: (row) => <DecisionTarget {...row} />,
  },
  { header: 'In', sortBy: 'apiId', className: 'whitespace-nowrap text-soft', cell: policyName },
];

const MOST_HELD = 40;

function Holdings({ holds, disabled }: { holds: string[]; disabled: boolean }) {
  if (disabled) return <Callout tone="warning" title="This user is disabled, so their memberships count for nothing" />;
  if (holds.length === 0) return <p className="text-soft">They hold no role, group, position or attribute.</p>;
  return (
    <ul aria-label="Holds" className="flex flex-wrap items-center gap-1">
      {holds.slice(0, MOST_HELD).map((held) => (
        <li key={held} className="flex">
          <Badge>{held}</Badge>
        </li>
      ))}
      {holds.length > MOST_HELD && <li className="text-faint text-xs">and {holds.length - MOST_HELD} more</li>}
    </ul>
  );
}

/** What one person reaches. It opens on the administrator themselves. */
export function PersonView() {
  const [at, self] = [useAt(), useCapabilities().user];
  const userId = useUrlParams().get('user') || self.userId;
  const email = usePortalQuery(getUserById, { userId }).data?.email;
  const whoElse = ({ apiId: api, apiVersion: version, target: endpoint, resourceType: type, action }: ReachedRow) =>
    links.accessReview(api ? { api, version, endpoint, at } : { view: 'permission', type, action, at });
  return (
    <>
      <div>
        <SubjectPicker
          kind="user"
          name={userId}
          label={email}
          onChange={(user) => setUrlParams({ user, page: null })}
        />
      </div>
      <AnswerTable
        key={userId}
        contract={getUserReach}
        input={{ userId }}
        noun="entries"
        columns={columns}
        rowKey={(row) => JSON.stringify([row.apiId, row.apiVersion, row.target, row.resourceType, row.action])}
        rowHref={whoElse}
        nobody="They reach no endpoint and hold no permission"
        above={(reach) => <Holdings {...reach} />}
        sheet={{
          name: `access-${email ?? userId}`,
          columns: { Person: () => email ?? userId, In: policyName, 'Endpoint or permission': ({ target }) => target },
        }}
      />
    </>
  );
}
