import { RulesScreen } from '@/components/features/rules/rules-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.rules.title };

export default function Page() {
  return <RulesScreen />;
}
