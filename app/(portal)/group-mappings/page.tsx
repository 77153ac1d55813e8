import { MappingsScreen } from '@/components/features/sso/mappings-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.groupMappings.title };

export default function Page() {
  return <MappingsScreen />;
}
