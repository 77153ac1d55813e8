import { ResetScreen } from '@/components/features/auth/reset-screen';

export const metadata = { title: 'New password' };

export default async function Page({ searchParams }: { searchParams: Promise<{ token?: string | string[] }> }) {
  const [token = ''] = [(await searchParams).token].flat();
  return <ResetScreen token={token} />;
}
