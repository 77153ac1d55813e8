import { SimulatorScreen } from '@/components/features/simulator/simulator-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.simulator.title };

export default function Page() {
  return <SimulatorScreen />;
}
