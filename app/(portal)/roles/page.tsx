import { PrincipalsScreen } from '@/components/features/principals/principals-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.principals.title };

export default function Page() {
  return <PrincipalsScreen />;
}
