'use client';

import { CircleCheck, Plug } from 'lucide-react';
import { useRecordTasks } from '@/components/features/records/use-record-tasks';
import { views } from '@/components/features/records/views';
import { DataTable } from '@/components/shared/data-table';
import { PageFrame } from '@/components/shared/page-frame';
import { recordIcons } from '@/components/shared/record-icons';
import { useCan } from '@/components/shared/use-capabilities';
import { useUrlChoice, useUrlFlag, useUrlState } from '@/components/shared/use-url-state';
import { Button } from '@/components/ui/button';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { EmptyState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { getInstanceStatus } from '@/lib/contracts/fleet/instances';
import { createClientToken } from '@/lib/contracts/fleet/tokens';
import { pages } from '@/lib/contracts/pages';
import { ConnectPanel } from './connect-panel';
import { instanceColumns } from './instance-columns';
import { InstancePanel } from './instance-panel';
import { usePinning } from './use-pinning';
import { useRefresh } from './use-refresh';

export function InstancesScreen() {
  const tasks = useRecordTasks(views.instance);
  const pinning = usePinning();
  const canConnect = useCan(createClientToken);
  const [connecting, setConnecting] = useUrlFlag('connect');
  const [opened, setOpened] = useUrlState('instance');
  const [show, setShow] = useUrlChoice('show', ['all', 'lagging']);
  const lagging = usePortalQuery(getInstanceStatus, { lagging: true, limit: 1 }).data;
  useRefresh(getInstanceStatus);

  const actions = (
    <>
      {tasks.createButton(canConnect ? undefined : 'primary')}
      {canConnect && (
        <Button variant="primary" icon={Plug} onClick={() => setConnecting(true)}>
          Connect
        </Button>
      )}
    </>
  );
  const choices = [
    { value: 'all', label: 'All' },
    { value: 'lagging', label: lagging?.total ? `Lagging (${lagging.total})` : 'Lagging' },
  ] as const;
  const toolbar = (
    <>
      <SegmentedControl label="Show" value={show} options={choices} onChange={setShow} />
      {lagging?.publishedRevision && (
        <span className="ml-auto text-soft text-xs">Revision {lagging.publishedRevision} is published</span>
      )}
    </>
  );
  const empty =
    show === 'lagging' ? (
      <EmptyState icon={CircleCheck} title="No instance lags">
        Each one that reports runs the revision that it should.
      </EmptyState>
    ) : (
      <EmptyState icon={recordIcons.instance} title="No instances yet">
        {canConnect
          ? 'Choose “Connect” to put a gateway or middleware before an API.'
          : 'You see those that you or your positions own. An access admin can connect one for your client app.'}
      </EmptyState>
    );

  return (
    <PageFrame page={pages.instances} description={views.instance.description} actions={actions}>
      <DataTable
        contract={getInstanceStatus}
        input={{ lagging: show === 'lagging' }}
        noun="instances"
        columns={instanceColumns}
        rowKey={(row) => row.instanceId}
        onOpen={(row) => setOpened(row.instanceName)}
        rowActions={(row) =>
          tasks.menu(
            row,
            pinning.items({ ...row, revision: row.pinnedRevision ?? undefined }, row.pinnedRevision !== null),
          )
        }
        toolbar={toolbar}
        empty={empty}
      />
      {connecting && canConnect ? (
        <ConnectPanel name={opened} onClose={() => setConnecting(false)} />
      ) : (
        opened && (
          <InstancePanel
            instanceName={opened}
            onConnect={canConnect ? () => setConnecting(true) : undefined}
            onClose={() => setOpened('')}
          />
        )
      )}
      {pinning.dialog}
      {tasks.dialogs}
    </PageFrame>
  );
}
