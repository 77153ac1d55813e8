import { RulesScreen } from '@/components/features/resource-policy/rules-screen';

export const metadata = { title: 'Resource rules' };

export default function Page() {
  return <RulesScreen />;
}
