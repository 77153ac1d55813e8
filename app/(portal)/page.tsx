import { HomeScreen } from '@/components/features/home/home-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.home.title };

export default function Page() {
  return <HomeScreen />;
}
