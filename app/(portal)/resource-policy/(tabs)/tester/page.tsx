import { TesterScreen } from '@/components/features/resource-policy/tester/tester-screen';

export const metadata = { title: 'Tester' };

export default function Page() {
  return <TesterScreen />;
}
