import { RecordsScreen } from '@/components/features/records/records-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.schedules.title };

export default function Page() {
  return <RecordsScreen entity="schedule" />;
}
