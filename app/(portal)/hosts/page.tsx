import { HostsScreen } from '@/components/features/hosts/hosts-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.hosts.title };

export default function Page() {
  return <HostsScreen />;
}
