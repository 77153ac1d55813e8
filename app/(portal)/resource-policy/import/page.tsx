import { ImportScreen } from '@/components/features/resource-policy/files/import-screen';

export const metadata = { title: 'Import resource policy' };

export default function Page() {
  return <ImportScreen />;
}
