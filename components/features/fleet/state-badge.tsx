import { CircleAlert, CircleCheck, CircleDashed, CircleStop, History, type LucideIcon, WifiOff } from 'lucide-react';
import { Badge, type Tone } from '@/components/ui/badge';
import type { InstanceState } from '@/lib/contracts/fleet/instances';

const looks: Record<InstanceState, [label: string, tone: Tone, icon: LucideIcon]> = {
  silent: ['Silent', 'danger', WifiOff],
  failing: ['Failing', 'danger', CircleAlert],
  lagging: ['Lagging', 'warning', History],
  current: ['In step', 'success', CircleCheck],
  stopped: ['Stopped', 'neutral', CircleStop],
  never: ['Never connected', 'neutral', CircleDashed],
};

export function StateBadge({ state }: { state: InstanceState }) {
  const [label, tone, icon] = looks[state];
  return (
    <Badge tone={tone} icon={icon}>
      {label}
    </Badge>
  );
}
