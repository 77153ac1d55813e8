import { Pin, PinOff } from 'lucide-react';
import { useState } from 'react';
import { useCan } from '@/components/shared/use-capabilities';
import { MenuItem } from '@/components/ui/menu';
import { pinInstance } from '@/lib/contracts/fleet/instances';
import { PinDialog, type PinTask } from './pin-dialogs';

/** The menu items that pin and unpin, for those who may, and the dialog that they open. */
export function usePinning() {
  const [task, setTask] = useState<PinTask>();
  const canPin = useCan(pinInstance);
  return {
    items: (target: Omit<PinTask, 'to'>, pinned: boolean) =>
      canPin && (
        <>
          <MenuItem icon={Pin} onSelect={() => setTask({ ...target, to: 'pin' })}>
            Pin to a revision
          </MenuItem>
          {pinned && (
            <MenuItem icon={PinOff} onSelect={() => setTask({ ...target, to: 'unpin' })}>
              Unpin
            </MenuItem>
          )}
        </>
      ),
    dialog: task && <PinDialog {...task} onClose={() => setTask(undefined)} />,
  };
}
