import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { NoHostScreen } from '@/components/features/auth/no-host-screen';
import { links } from '@/components/shared/links';
import { runningPortal } from '@/lib/server/running';

export const metadata = { title: 'No host' };

export default async function Page() {
  const cookie = (await headers()).get('cookie');
  const portal = runningPortal();
  const visitor = await portal.visitor(cookie);
  if (!visitor || (await portal.capabilities(cookie))) redirect(links.home);
  return <NoHostScreen email={visitor.email} />;
}
