import { ApisScreen } from '@/components/features/apis/apis-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.apis.title };

export default function Page() {
  return <ApisScreen />;
}
