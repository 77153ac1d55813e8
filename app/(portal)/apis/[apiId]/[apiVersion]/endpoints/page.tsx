import { EndpointsScreen } from '@/components/features/endpoints/endpoints-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.endpoints.title };

export default function Page() {
  return <EndpointsScreen />;
}
