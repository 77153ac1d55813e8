import { headers } from 'next/headers';
import { InvitationScreen } from '@/components/features/auth/invitation-screen';
import { outcomeIn } from '@/lib/contracts/sso/flow';
import { runningPortal } from '@/lib/server/running';

export const metadata = { title: 'Invitation' };

export default async function Page({ searchParams }: { searchParams: Promise<{ token?: string | string[] }> }) {
  const [token = ''] = [(await searchParams).token].flat();
  const visitor = await runningPortal().visitor((await headers()).get('cookie'));
  const sso = { providers: await runningPortal().sso.providers(), outcome: outcomeIn(await searchParams) };
  return <InvitationScreen token={token} sso={sso} signedInAs={visitor?.email} />;
}
