import { createTemporaryGrant, getTemporaryGrant, requestTemporaryGrant } from '@/lib/contracts/grants/grants';
import type { Caller } from '@/lib/server/auth/caller';
import type { Dispatcher } from '@/lib/server/rpc/dispatcher';

const inDays = (days: number) => new Date(Date.now() + days * 86_400_000).toISOString();

/** A request to answer, and a grant on a report that nothing else in the demo asks about. */
export async function fillGrants({ call }: Dispatcher, callerOf: (email: string) => Promise<Caller>): Promise<void> {
  const admin = await callerOf('access-admin@acme.test');
  if ((await call(admin, getTemporaryGrant, {})).total > 0) return;
  await call(admin, createTemporaryGrant, {
    userId: (await callerOf('user@acme.test')).userId,
    ...{ kind: 'permission', name: 'reports.read', resourceType: 'report', resourceId: 'year-end' },
    reason: "Checking the branch's year-end figures",
    endTs: inDays(14),
  });
  await call(await callerOf('teammate@acme.test'), requestTemporaryGrant, {
    ...{ kind: 'role', name: 'offer-admin' },
    reason: 'Pricing the spring campaign',
    endTs: inDays(7),
  });
}
