import { Plug } from 'lucide-react';
import type { ReactNode } from 'react';
import { TimeAgo } from '@/components/shared/time-ago';
import { count } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Facts } from '@/components/ui/facts';
import { Section } from '@/components/ui/section';
import { SidePanel } from '@/components/ui/side-panel';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { getInstanceStatus, type InstanceReportRow } from '@/lib/contracts/fleet/instances';
import { StateBadge } from './state-badge';

function factsOf(report: InstanceReportRow, wanted: number | null): Record<string, ReactNode> {
  const { revision, lastReload, decisions } = report;
  const instead = revision === wanted || wanted === null ? '' : `, and should run ${wanted}`;
  return {
    Runs: (revision === null ? 'No policy, so it denies everything' : `Revision ${revision}`) + instead,
    'Access control': report.enabled ? 'On' : 'Off: the policy lets every request through',
    Policy: `${count(report.endpointMappings, 'endpoint')} and ${count(report.ruleBodies, 'rule')}`,
    'Last reload': lastReload && (
      <>
        {lastReload.status === 'ok' ? 'Succeeded' : 'Failed'} <TimeAgo at={lastReload.at} />
      </>
    ),
    'Last seen': <TimeAgo at={report.seenAt} />,
    Decisions: (['sent', 'waiting', 'dropped'] as const)
      .map((fate) => `${decisions[fate].toLocaleString('en')} ${fate}`)
      .join(', '),
  };
}

const Report = ({ report, wanted }: { report: InstanceReportRow; wanted: number | null }) => (
  <Section title={`${report.apiId}@${report.apiVersion}`} actions={<StateBadge state={report.state} />}>
    {report.state === 'silent' && (
      <Callout tone="warning" title="It has stopped reporting">
        If it is still running, it enforces the last policy that it got. Check its token and its route to the portal.
      </Callout>
    )}
    {report.errors.map(({ place, message, advice }) => (
      <Callout key={`${place} ${message}`} tone="danger" title={place ? `${place}: ${message}` : message}>
        {advice}
      </Callout>
    ))}
    <Facts facts={Object.entries(factsOf(report, wanted)).map(([name, fact]) => [name, fact ?? 'None yet'])} />
  </Section>
);

interface InstancePanelProps {
  instanceName: string;
  /** Absent for whoever may not make a service token. */
  onConnect?: () => void;
  onClose: () => void;
}

export function InstancePanel({ instanceName, onConnect, onClose }: InstancePanelProps) {
  const { data, error, refetch } = usePortalQuery(getInstanceStatus, { instanceName });
  const instance = data?.items[0];
  const pinned = instance?.pinnedRevision;
  const follows = pinned ? `Pinned to revision ${pinned}.` : 'Follows the published revision.';

  function body() {
    if (error) return <ErrorState error={error} onRetry={refetch} />;
    if (!data) return <LoadingState />;
    if (!instance) return <Callout>No instance that you can see has this name.</Callout>;
    if (instance.reports.length === 0)
      return <Callout>It has never reported. Start a gateway or service with this instance name.</Callout>;
    return instance.reports.map((report) => (
      <Report key={`${report.apiId}/${report.apiVersion}`} report={report} wanted={pinned ?? data.publishedRevision} />
    ));
  }

  const footer = instance && onConnect && (
    <Button variant={instance.reports.length === 0 ? 'primary' : undefined} icon={Plug} onClick={onConnect}>
      {instance.reports.length === 0 ? 'Connect' : 'Connect with a new token'}
    </Button>
  );

  return (
    <SidePanel title={instanceName} description={instance && follows} footer={footer} onClose={onClose}>
      {body()}
    </SidePanel>
  );
}
