import { SignInScreen } from '@/components/features/auth/sign-in-screen';
import { outcomeIn } from '@/lib/contracts/sso/flow';
import { runningPortal } from '@/lib/server/running';

export const metadata = { title: 'Sign in' };

export default async function Page({ searchParams }: { searchParams: Promise<{ next?: string | string[] }> }) {
  const [next] = [(await searchParams).next].flat();
  const portal = runningPortal();
  const sso = { providers: await portal.sso.providers(), outcome: outcomeIn(await searchParams) };
  return <SignInScreen personas={portal.personas} needsSetup={await portal.needsSetup()} next={next} sso={sso} />;
}
