import { DeploymentsScreen } from '@/components/features/fleet/deployments-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.deployments.title };

export default function Page() {
  return <DeploymentsScreen />;
}
