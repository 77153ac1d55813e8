import { DecisionsScreen } from '@/components/features/decisions/decisions-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.decisions.title };

export default function Page() {
  return <DecisionsScreen />;
}
