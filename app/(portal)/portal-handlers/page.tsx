import { PortalHandlersScreen } from '@/components/features/portal-api/portal-handlers-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.portalHandlers.title };

export default function Page() {
  return <PortalHandlersScreen />;
}
