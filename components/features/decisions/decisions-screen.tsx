'use client';

import { useIsFetching, useQueryClient } from '@tanstack/react-query';
import { Activity, RefreshCw, SearchX, Settings } from 'lucide-react';
import { type Column, DataTable } from '@/components/shared/data-table';
import { CallerName, DecisionTarget, policyName, VerdictBadge } from '@/components/shared/decision-parts';
import { PageFrame, PageGuard } from '@/components/shared/page-frame';
import { setUrlParams, useUrlFlag, useUrlState } from '@/components/shared/use-url-state';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { EmptyState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { getDecision, getDecisionSettings, type LoggedDecision } from '@/lib/contracts/decisions/log';
import { revisionNumber } from '@/lib/contracts/fields';
import { pages } from '@/lib/contracts/pages';
import { Chart } from './chart';
import { DecisionPanel } from './decision-panel';
import { Filters } from './filters';
import { SettingsDialog } from './settings-dialog';
import { clearSelection, useSelection } from './use-selection';

const when = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
  second: '2-digit',
});

const columns: Column<LoggedDecision>[] = [
  {
    header: 'When',
    sortBy: 'at',
    className: 'w-40 whitespace-nowrap text-soft tabular-nums',
    cell: ({ at }) => <time dateTime={at}>{when.format(new Date(at))}</time>,
  },
  { header: 'Verdict', sortBy: 'allowed', className: 'w-28', cell: (row) => <VerdictBadge {...row} /> },
  { header: 'Caller', sortBy: 'caller', className: 'w-56 max-w-56 truncate', cell: (row) => <CallerName {...row} /> },
  { header: 'Endpoint or action', sortBy: 'target', className: 'max-w-0', cell: (row) => <DecisionTarget {...row} /> },
  { header: 'API', sortBy: 'apiId', className: 'w-40 max-w-40 truncate text-soft', cell: policyName },
];

export const DecisionsScreen = () => (
  <PageGuard page={pages.decisions}>
    <Decisions />
  </PageGuard>
);

function Decisions() {
  const selection = useSelection();
  const queries = useQueryClient();
  const settings = usePortalQuery(getDecisionSettings, {}).data;
  const [open, setOpen] = useUrlState('decision');
  const against = revisionNumber.safeParse(Number(useUrlState('against')[0])).data;
  const [editing, setEditing] = useUrlFlag('settings');
  const busy = useIsFetching({ queryKey: [getDecision.id] }) > 0;

  function refresh() {
    selection.catchUp();
    void queries.invalidateQueries();
  }

  const actions = (
    <>
      <Button variant="ghost" icon={RefreshCw} busy={busy} onClick={refresh}>
        Refresh
      </Button>
      <Button icon={Settings} onClick={() => setEditing(true)}>
        Log settings
      </Button>
    </>
  );

  return (
    <PageFrame page={pages.decisions} actions={actions}>
      {settings?.enabled === false && (
        <Callout tone="warning" title="The log is switched off">
          No new decision is kept. Switch it on in the log’s settings.
        </Callout>
      )}
      <Chart {...selection} />
      <DataTable
        contract={getDecision}
        input={selection.input}
        noun="decisions"
        columns={columns}
        rowKey={({ decisionId }) => decisionId}
        onOpen={({ decisionId }) => setOpen(decisionId)}
        toolbar={<Filters {...selection} />}
        empty={
          selection.any ? (
            <EmptyState
              icon={SearchX}
              title="No decisions match these filters"
              action={<Button onClick={clearSelection}>Show all decisions</Button>}
            />
          ) : (
            <EmptyState icon={Activity} title="No decisions yet">
              Connect a gateway or a service to the portal, or call the decision API. Each decision is listed here
              within seconds.
            </EmptyState>
          )
        }
      />
      {open && (
        <DecisionPanel
          key={open}
          decisionId={open}
          against={against}
          onClose={() => setUrlParams({ decision: null, against: null })}
        />
      )}
      {editing && settings && <SettingsDialog settings={settings} onClose={() => setEditing(false)} />}
    </PageFrame>
  );
}
