'use client';

import { RecordsScreen } from '@/components/features/records/records-screen';
import { shown } from '@/components/features/records/views';
import type { RecordRow } from '@/lib/contracts/records/family';
import { usePinning } from './use-pinning';

export function DeploymentsScreen() {
  const pinning = usePinning();
  const menuItems = ({ deploymentInstanceId, instanceName, revision, pinned }: RecordRow) =>
    typeof deploymentInstanceId === 'string' &&
    typeof revision === 'number' &&
    pinning.items({ instanceId: deploymentInstanceId, instanceName: shown(instanceName), revision }, pinned === true);
  return (
    <RecordsScreen entity="deployment" menuItems={menuItems}>
      {pinning.dialog}
    </RecordsScreen>
  );
}
