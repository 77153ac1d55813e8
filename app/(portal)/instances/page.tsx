import { InstancesScreen } from '@/components/features/fleet/instances-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.instances.title };

export default function Page() {
  return <InstancesScreen />;
}
