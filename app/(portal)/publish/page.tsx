import { PublishScreen } from '@/components/features/revisions/publish-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.publish.title };

export default function Page() {
  return <PublishScreen />;
}
