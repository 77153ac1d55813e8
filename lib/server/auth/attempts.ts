import { portalError } from '@/lib/contracts/errors';
import type { Transaction } from '@/lib/server/db/database';
import { sha256 } from '@/lib/server/hash';

const MINUTE = 60_000;
const WINDOW = 10 * MINUTE;
const REMEMBERED = 30 * 24 * 60 * MINUTE;

/** Failures allowed in one window. One address alone cannot use up an account's allowance. */
const allowed = { address: 100, pair: 10, account: 50 };

const keyOf = (...parts: string[]) => sha256(JSON.stringify(parts));

/** A try is counted before it is made, so that many at once cannot all slip under the limit. */
async function spend(db: Transaction, key: string, limit: number): Promise<void> {
  const { count, expiresAt } = await db.attempt.upsert({
    where: { key },
    create: { key, count: 1, expiresAt: new Date(Date.now() + WINDOW) },
    update: { count: { increment: 1 } },
  });
  if (count <= limit) return;
  const minutes = Math.max(1, Math.ceil((expiresAt.getTime() - Date.now()) / MINUTE));
  throw portalError('tooMany', `Too many attempts. Try again in ${minutes} minute${minutes === 1 ? '' : 's'}.`);
}

/**
 * Runs a try at a secret, which fails by throwing. A refusal never lengthens the wait, and an address from which an
 * account has signed in is spared that account's limit, so guesses from elsewhere do not shut its holder out.
 * `db` must not be a transaction that the failure would roll back.
 */
export async function limitAttempts<Result>(
  db: Transaction,
  { address, email }: { address: string; email?: string },
  attempt: () => Promise<Result>,
): Promise<Result> {
  await db.attempt.deleteMany({ where: { expiresAt: { lte: new Date() } } });
  const counters = new Map([[keyOf('address', address), allowed.address]]);
  const known = email === undefined ? undefined : keyOf('known', email, address);
  if (email !== undefined) {
    counters.set(keyOf('pair', email, address), allowed.pair);
    if (!(await db.attempt.count({ where: { key: known } }))) counters.set(keyOf('account', email), allowed.account);
  }
  for (const [key, limit] of counters) await spend(db, key, limit);

  const result = await attempt();

  for (const key of counters.keys()) await db.attempt.updateMany({ where: { key }, data: { count: { decrement: 1 } } });
  if (known) {
    const expiresAt = new Date(Date.now() + REMEMBERED);
    await db.attempt.upsert({
      where: { key: known },
      create: { key: known, count: 0, expiresAt },
      update: { expiresAt },
    });
  }
  return result;
}
