import { ReferenceScreen } from '@/components/features/reference/reference-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.reference.title };

export default function Page() {
  return <ReferenceScreen />;
}
