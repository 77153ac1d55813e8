import { ExportScreen } from '@/components/features/export/export-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.export.title };

export default function Page() {
  return <ExportScreen />;
}
