import { PoliciesScreen } from '@/components/features/resource-policy/policies/policies-screen';

export const metadata = { title: 'Resource policy' };

export default function Page() {
  return <PoliciesScreen />;
}
