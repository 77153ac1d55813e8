import { SignInScreen } from '@/components/features/auth/sign-in-screen';
import { runningPortal } from '@/lib/server/running';

export const metadata = { title: 'Sign in' };

export default async function Page({ searchParams }: { searchParams: Promise<{ next?: string | string[] }> }) {
  const [next] = [(await searchParams).next].flat();
  const portal = runningPortal();
  return <SignInScreen personas={portal.personas} needsSetup={await portal.needsSetup()} next={next} />;
}
