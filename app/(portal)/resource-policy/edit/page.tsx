import { EditPolicyScreen } from '@/components/features/resource-policy/policies/editor-screens';

export const metadata = { title: 'Policy' };

export default function Page() {
  return <EditPolicyScreen />;
}
