import type { IncomingHttpHeaders } from 'node:http';
import { parse as parseCookies } from 'cookie';
import type { AuthOptions } from 'next-auth';
import { decode } from 'next-auth/jwt';
import type { CredentialInput, CredentialsConfig } from 'next-auth/providers/credentials';
import type { Transaction } from '@/lib/server/db/database';
import { type Caller, callerByToken, callerByUserId } from './caller';
import { verifyPassword } from './password';

const SESSION_SECONDS = 12 * 60 * 60;

export interface SessionSettings {
  secret: string;
  /** Browsers reach the portal over HTTPS. */
  secure: boolean;
  /** The accounts that sign in with one click. */
  demoEmails: readonly string[];
}

const cookieName = (secure: boolean) => `${secure ? '__Host-' : ''}lightkeeper.session`;

function provider(
  id: string,
  admit: (email: string, password: string) => Promise<{ userId: string; email: string } | null>,
): CredentialsConfig<Record<string, CredentialInput>> {
  return {
    id,
    name: id,
    type: 'credentials',
    credentials: { email: {}, password: { type: 'password' } },
    async authorize(fields) {
      const email = String(fields?.email ?? '')
        .trim()
        .toLowerCase();
      const user = email.includes('\0') ? null : await admit(email, String(fields?.password ?? ''));
      return user && { id: user.userId, email: user.email };
    },
  };
}

export function authOptions(db: Transaction, { secret, secure, demoEmails }: SessionSettings): AuthOptions {
  const byPassword = provider('password', async (email, password) => {
    const user = await db.user.findUnique({ where: { email } });
    return (await verifyPassword(password, user?.passwordHash)) ? user : null;
  });
  const byClick = provider('demo', async (email) =>
    demoEmails.includes(email) ? db.user.findUnique({ where: { email } }) : null,
  );
  return {
    secret,
    providers: demoEmails.length > 0 ? [byPassword, byClick] : [byPassword],
    session: { strategy: 'jwt', maxAge: SESSION_SECONDS },
    pages: { signIn: '/sign-in', error: '/sign-in' },
    cookies: {
      sessionToken: { name: cookieName(secure), options: { httpOnly: true, sameSite: 'lax', path: '/', secure } },
    },
  };
}

/** A request with an `Authorization` header is judged by that alone, never by a cookie beside it. */
export async function authenticate(
  db: Transaction,
  { secret, secure }: SessionSettings,
  { authorization, cookie = '' }: IncomingHttpHeaders,
): Promise<Caller | undefined> {
  if (authorization !== undefined) {
    const token = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
    return token ? callerByToken(db, token) : undefined;
  }
  const session = await decode({ token: parseCookies(cookie)[cookieName(secure)], secret }).catch(() => null);
  return session?.sub ? callerByUserId(db, session.sub) : undefined;
}
