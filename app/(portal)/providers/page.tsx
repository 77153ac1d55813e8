import { ProvidersScreen } from '@/components/features/sso/providers-screen';
import { pages } from '@/lib/contracts/pages';
import { runningPortal } from '@/lib/server/running';

export const metadata = { title: pages.providers.title };

export default function Page() {
  return <ProvidersScreen origin={runningPortal().sso.origin} />;
}
