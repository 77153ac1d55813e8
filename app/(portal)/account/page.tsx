import { AccountScreen } from '@/components/features/account/account-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.account.title };

export default function Page() {
  return <AccountScreen />;
}
