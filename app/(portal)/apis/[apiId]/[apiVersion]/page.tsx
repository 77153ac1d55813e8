import { AccessScreen } from '@/components/features/access-grid/access-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.access.title };

export default function Page() {
  return <AccessScreen />;
}
