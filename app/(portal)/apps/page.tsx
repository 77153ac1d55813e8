import { ServiceTokens } from '@/components/features/fleet/service-tokens';
import { RecordsScreen } from '@/components/features/records/records-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.apps.title };

export default function Page() {
  return (
    <RecordsScreen entity="app">
      <ServiceTokens />
    </RecordsScreen>
  );
}
