import type { AuthOptions } from 'next-auth';
import type { CredentialInput, CredentialsConfig } from 'next-auth/providers/credentials';
import { isPortalError, portalError } from '@/lib/contracts/errors';
import type { Transaction } from '@/lib/server/db/database';
import { ADDRESS_HEADER } from '@/lib/server/http/address';
import { errorBody } from '@/lib/server/http/reply';
import { limitAttempts } from './attempts';
import { verifyPassword } from './password';
import { cookieName, openSession, SESSION_SECONDS, type SessionSettings } from './session';

type Admit = (given: {
  email: string;
  password: string;
  address: string;
}) => Promise<{ userId: string; email: string } | null>;

function provider(id: string, admit: Admit): CredentialsConfig<Record<string, CredentialInput>> {
  return {
    id,
    name: id,
    type: 'credentials',
    credentials: { email: {}, password: { type: 'password' } },
    async authorize(fields, { headers }) {
      const email = String(fields?.email ?? '')
        .trim()
        .toLowerCase();
      if (email.includes('\0')) return null;
      try {
        const user = await admit({
          email,
          password: String(fields?.password ?? ''),
          address: String(headers?.[ADDRESS_HEADER]),
        });
        return user && { id: user.userId, email: user.email };
      } catch (error) {
        if (isPortalError(error, 'unauthenticated')) return null;
        // next-auth sends an error's message to the browser.
        throw new Error(errorBody(error, 'A sign-in').description);
      }
    },
  };
}

export function authOptions(db: Transaction, { secret, secure, demoEmails }: SessionSettings): AuthOptions {
  const byPassword = provider('password', ({ email, password, address }) =>
    limitAttempts(db, { address, email }, async () => {
      const user = await db.user.findUnique({ where: { email } });
      if (await verifyPassword(password, user?.passwordHash)) return user;
      throw portalError('unauthenticated', 'The email or password is wrong.');
    }),
  );
  const byClick = provider('demo', async ({ email }) =>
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
    callbacks: {
      // `user` is there only at the moment of signing in.
      jwt: async ({ token, user }) => (user ? { email: user.email, sessionId: await openSession(db, user.id) } : token),
    },
    events: {
      async signOut({ token }) {
        if (typeof token?.sessionId === 'string')
          await db.session.deleteMany({ where: { sessionId: token.sessionId } });
      },
    },
  };
}
