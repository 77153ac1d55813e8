import { headers } from 'next/headers';
import { InvitationScreen } from '@/components/features/auth/invitation-screen';
import { runningPortal } from '@/lib/server/running';

export const metadata = { title: 'Invitation' };

export default async function Page({ searchParams }: { searchParams: Promise<{ token?: string | string[] }> }) {
  const [token = ''] = [(await searchParams).token].flat();
  const visitor = await runningPortal().visitor((await headers()).get('cookie'));
  return <InvitationScreen token={token} signedInAs={visitor?.email} />;
}
