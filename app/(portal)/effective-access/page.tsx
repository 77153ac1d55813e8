import { EffectiveAccessScreen } from '@/components/features/effective-access/effective-access-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.effectiveAccess.title };

export default function Page() {
  return <EffectiveAccessScreen />;
}
