import { RecordsScreen } from '@/components/features/records/records-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.deployments.title };

export default function Page() {
  return <RecordsScreen entity="deployment" />;
}
