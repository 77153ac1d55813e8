import { GrantsScreen } from '@/components/features/grants/grants-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.grants.title };

export default function Page() {
  return <GrantsScreen />;
}
