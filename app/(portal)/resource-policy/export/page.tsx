import { ExportScreen } from '@/components/features/resource-policy/files/export-screen';

export const metadata = { title: 'Export resource policy' };

export default function Page() {
  return <ExportScreen />;
}
