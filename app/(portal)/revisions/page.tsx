import { RevisionsScreen } from '@/components/features/revisions/revisions-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.revisions.title };

export default function Page() {
  return <RevisionsScreen />;
}
