import { NewPolicyScreen } from '@/components/features/resource-policy/policies/editor-screens';

export const metadata = { title: 'New policy' };

export default function Page() {
  return <NewPolicyScreen />;
}
