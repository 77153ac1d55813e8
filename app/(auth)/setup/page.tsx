import { SetupScreen } from '@/components/features/auth/setup-screen';
import { runningPortal } from '@/lib/server/running';

export const metadata = { title: 'Set up' };

export default async function Page({ searchParams }: { searchParams: Promise<{ token?: string | string[] }> }) {
  const [token] = [(await searchParams).token].flat();
  return <SetupScreen token={token} needsSetup={await runningPortal().needsSetup()} />;
}
