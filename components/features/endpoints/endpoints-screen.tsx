'use client';

import { Waypoints } from 'lucide-react';
import { type Column, DataTable } from '@/components/shared/data-table';
import { EndpointKey } from '@/components/shared/endpoint-key';
import { links } from '@/components/shared/links';
import { canSee, useCapabilities } from '@/components/shared/use-capabilities';
import { useUrlChoice } from '@/components/shared/use-url-state';
import { Badge } from '@/components/ui/badge';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { EmptyState } from '@/components/ui/states';
import { type EndpointRow, getApiEndpoint } from '@/lib/contracts/endpoint';
import { pages } from '@/lib/contracts/pages';
import { AddEndpointButton } from './add-endpoint-dialog';
import { scopeWords } from './endpoint-facts';
import { useVersionRef } from './use-version-ref';

const origins = { spec: 'Specification', policy: 'rule.yml', manual: 'By hand' };

const columns: Column<EndpointRow>[] = [
  {
    header: 'Endpoint',
    sortBy: 'endpoint',
    className: 'w-5/12 max-w-0',
    cell: ({ endpoint }) => <EndpointKey endpoint={endpoint} aligned />,
  },
  {
    header: 'Summary',
    sortBy: 'endpointDesc',
    cell: ({ endpointDesc, deprecated, scopes }) => (
      <span className="text-soft">
        {endpointDesc} {deprecated && <Badge tone="warning">Deprecated</Badge>}
        {scopes.length > 0 && <span className="line-clamp-1 text-faint text-xs">Scopes: {scopeWords(scopes)}</span>}
      </span>
    ),
  },
  { header: 'Tags', className: 'w-40', cell: ({ tags }) => <span className="text-soft">{tags.join(', ')}</span> },
  { header: 'Source', className: 'w-32', cell: ({ origin }) => <span className="text-soft">{origins[origin]}</span> },
];

const views = [
  { value: 'current', label: 'Current' },
  { value: 'retired', label: 'Retired' },
] as const;

export function EndpointsScreen() {
  const version = useVersionRef();
  const [view, setView] = useUrlChoice('show', ['current', 'retired']);
  const seesAccess = canSee(useCapabilities(), pages.access);
  const active = view === 'current';
  return (
    <div className="overflow-y-auto px-6 py-2.5">
      <DataTable
        contract={getApiEndpoint}
        input={{ ...version, active }}
        noun="endpoints"
        columns={columns}
        rowKey={({ endpointId }) => endpointId}
        rowHref={seesAccess ? ({ endpoint }) => links.grid({ ...version, endpoint }) : undefined}
        toolbar={
          <>
            <SegmentedControl label="Show" value={view} options={views} onChange={setView} className="mr-auto" />
            <AddEndpointButton />
          </>
        }
        empty={
          <EmptyState icon={Waypoints} title={active ? 'This version has no endpoints' : 'No endpoint is retired'}>
            {active
              ? 'Import an OpenAPI file, or add an endpoint by hand.'
              : 'An endpoint is retired when an import no longer has it. It stays in the policy, denied.'}
          </EmptyState>
        }
      />
    </div>
  );
}
