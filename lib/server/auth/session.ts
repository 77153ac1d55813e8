import type { IncomingHttpHeaders } from 'node:http';
import { parse as parseCookies } from 'cookie';
import { decode } from 'next-auth/jwt';
import type { Transaction } from '@/lib/server/db/database';
import { type Caller, callerByToken, callerByUserId } from './caller';
import { bearerIn } from './secret';

export const SESSION_SECONDS = 12 * 60 * 60;

export interface SessionSettings {
  secret: string;
  /** Browsers reach the portal over HTTPS. */
  secure: boolean;
  /** The accounts that sign in with one click. */
  demoEmails: readonly string[];
}

/** Someone who has signed in. They may have no host. */
export interface Visitor {
  sessionId: string;
  userId: string;
  email: string;
  /** The host that they switched to, which they may have lost since. */
  chosenHostId?: string;
}

export const cookieName = (secure: boolean) => `${secure ? '__Host-' : ''}lightkeeper.session`;

export async function openSession(db: Transaction, userId: string): Promise<string> {
  await db.session.deleteMany({ where: { expiresAt: { lte: new Date() } } });
  const expiresAt = new Date(Date.now() + SESSION_SECONDS * 1000);
  return (await db.session.create({ data: { userId, expiresAt } })).sessionId;
}

export async function findVisitor(
  db: Transaction,
  { secret, secure }: SessionSettings,
  cookie: string | null | undefined,
): Promise<Visitor | undefined> {
  const claims = await decode({ token: parseCookies(cookie ?? '')[cookieName(secure)], secret }).catch(() => null);
  const sessionId = claims?.sessionId;
  if (typeof sessionId !== 'string') return undefined;
  const session = await db.session.findFirst({
    where: { sessionId, expiresAt: { gt: new Date() } },
    include: { user: { select: { email: true } } },
  });
  if (!session) return undefined;
  return { sessionId, userId: session.userId, email: session.user.email, chosenHostId: session.hostId ?? undefined };
}

/** A request with an `Authorization` header is judged by that alone, never by a cookie beside it. */
export async function authenticate(
  db: Transaction,
  settings: SessionSettings,
  { authorization, cookie }: IncomingHttpHeaders,
): Promise<Caller | undefined> {
  if (authorization !== undefined) {
    const token = bearerIn(authorization);
    return token ? callerByToken(db, token) : undefined;
  }
  const visitor = await findVisitor(db, settings, cookie);
  if (!visitor) return undefined;
  const { sessionId, userId, chosenHostId } = visitor;
  const caller =
    (chosenHostId && (await callerByUserId(db, userId, chosenHostId))) || (await callerByUserId(db, userId));
  return caller && { ...caller, sessionId };
}
