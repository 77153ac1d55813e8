import { TestsScreen } from '@/components/features/saved-tests/tests-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.tests.title };

export default function Page() {
  return <TestsScreen />;
}
