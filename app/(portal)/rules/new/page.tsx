import { NewRuleScreen } from '@/components/features/rules/new-rule-screen';

export const metadata = { title: 'New rule' };

export default function Page() {
  return <NewRuleScreen />;
}
