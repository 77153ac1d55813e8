import { RolesScreen } from '@/components/features/resource-policy/roles/roles-screen';

export const metadata = { title: 'Roles and permissions' };

export default function Page() {
  return <RolesScreen />;
}
