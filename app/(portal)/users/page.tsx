import { UsersScreen } from '@/components/features/users/users-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.users.title };

export default function Page() {
  return <UsersScreen />;
}
