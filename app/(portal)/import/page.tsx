import { ImportScreen } from '@/components/features/import/import-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.import.title };

export default function Page() {
  return <ImportScreen />;
}
