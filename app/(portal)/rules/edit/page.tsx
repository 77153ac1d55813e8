import { EditRuleScreen } from '@/components/features/rules/edit-rule-screen';

export const metadata = { title: 'Rule' };

export default function Page() {
  return <EditRuleScreen />;
}
