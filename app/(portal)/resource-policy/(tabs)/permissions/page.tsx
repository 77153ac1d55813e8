import { PermissionsScreen } from '@/components/features/resource-policy/permissions-screen';

export const metadata = { title: 'Permissions' };

export default function Page() {
  return <PermissionsScreen />;
}
