import { linkPages } from '@/lib/contracts/accounts/link-calls';
import { sha256 } from '@/lib/server/hash';
import { newSecret } from './secret';

const hoursValid = { invitation: 7 * 24, reset: 24 };

/** A link to show once, and what to store of it. */
export function newLink(kind: keyof typeof hoursValid) {
  const token = newSecret();
  const expiresAt = new Date(Date.now() + hoursValid[kind] * 3_600_000);
  return {
    stored: { hash: sha256(token), expiresAt },
    shown: { link: `${linkPages[kind]}?token=${token}`, expiresAt: expiresAt.toISOString() },
  };
}

/** Selects the row of a link that has not expired. */
export const liveLink = (token: string) => ({ hash: sha256(token), expiresAt: { gt: new Date() } });
