import { SettingsScreen } from '@/components/features/settings/settings-screen';
import { pages } from '@/lib/contracts/pages';

export const metadata = { title: pages.settings.title };

export default function Page() {
  return <SettingsScreen />;
}
