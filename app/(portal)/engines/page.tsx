import { EnginesScreen } from '@/components/features/engines/engines-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.engines.title };

export default function Page() {
  return <EnginesScreen />;
}
