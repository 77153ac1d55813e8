import type { AuthOptions } from 'next-auth';
import { describeFailure, errand, type Failure, OIDC_PREFIX, type Outcome } from '@/lib/contracts/sso/flow';
import { providerId as providerIdField } from '@/lib/contracts/sso/providers';
import type { Database } from '@/lib/server/db/database';
import { logFailure } from '@/lib/server/log';
import { admit } from './oidc-admit';
import { readClaims } from './oidc-claims';
import { oidcClient } from './oidc-client';
import { failureOf, Refusal } from './oidc-refusal';
import { ownPage, returnPage, type Trip, tripCookie } from './oidc-trip';
import { findVisitor, type SessionSettings } from './session';

export type SingleSignOn = ReturnType<typeof singleSignOn>;

/** Lets next-auth answer the request. It runs only inside Next. */
type NextAuth = (options: AuthOptions) => Promise<Response>;

/** next-auth's own logger prints tokens, claims and whatever a provider answered. */
const logger: AuthOptions['logger'] = {
  error: (code, details) => logFailure('error' in details ? details.error : details, `The sign-in step ${code}`),
  warn() {},
  debug() {},
};

const refuse = (status: number, description: string) => Response.json({ description }, { status });

/** Stands before next-auth, and gives it the one provider that a request names, read afresh from the database. */
export function singleSignOn(prisma: Database['prisma'], session: SessionSettings, base: AuthOptions, origin: string) {
  const trips = tripCookie(session);
  const options = { ...base, logger };
  const sessionOf = async ({ headers }: Request) =>
    (await findVisitor(prisma, session, headers.get('cookie')))?.sessionId;

  /** The page posts here and is told where to go, so the content policy need not let a form leave the portal. */
  async function start(request: Request, providerId: string, nextAuth: NextAuth): Promise<Response> {
    if (request.headers.get('origin') !== origin) return refuse(403, `Open the portal at ${origin} to use a provider.`);
    const asked = errand.safeParse(
      await request
        .clone()
        .json()
        .catch(() => undefined),
    ).data;
    // next-auth would pass a query on to the provider, in place of the registered scopes and callback.
    if (!asked || new URL(request.url).search) return refuse(400, "Use the provider's button on the portal's page.");
    const provider = await prisma.oidcProvider.findUnique({ where: { providerId } });
    try {
      if (!provider) throw new Refusal('gone');
      const sessionId = asked.purpose === 'link' ? await sessionOf(request) : undefined;
      if (asked.purpose === 'link' && !sessionId) throw new Refusal('session');
      const client = await oidcClient(provider, { afresh: asked.purpose !== 'sign-in' });
      const response = await nextAuth({ ...options, providers: [client] });
      const { url } = await response.clone().json();
      const state = new URL(url).searchParams.get('state');
      if (!state) throw new Refusal('expired');
      const intent =
        asked.purpose === 'sign-in' ? { ...asked, next: ownPage(asked.next, origin) } : { ...asked, sessionId };
      response.headers.append('set-cookie', await trips.write({ providerId, issuer: provider.issuer, state, intent }));
      return response;
    } catch (error) {
      return refuse(409, describeFailure(failureOf(error), provider?.name));
    }
  }

  /** Gives the cookies of a trip that ended well. A link keeps the session that it has. */
  async function complete(request: Request, { providerId, issuer, intent }: Trip, nextAuth: NextAuth) {
    const declined = new URL(request.url).searchParams.get('error');
    if (declined) throw new Refusal(declined === 'access_denied' ? 'denied' : 'request');
    if (intent.purpose === 'link' && intent.sessionId !== (await sessionOf(request))) throw new Refusal('session');
    const provider = await prisma.oidcProvider.findFirst({ where: { providerId, issuer } });
    if (!provider) throw new Refusal('gone');
    let failure: Failure | undefined = 'answer';
    const response = await nextAuth({
      ...options,
      providers: [await oidcClient(provider, { onFailure: (reason) => (failure = reason) })],
      callbacks: {
        ...base.callbacks,
        async signIn({ user, profile }) {
          try {
            const account = await admit(prisma, provider, readClaims({ ...profile }, provider.groupsClaim), intent);
            Object.assign(user, { id: account.userId, email: account.email });
            failure = undefined;
          } catch (error) {
            failure = failureOf(error);
          }
          return !failure && intent.purpose !== 'link';
        },
      },
    });
    if (failure) throw new Refusal(failure);
    return response.headers.getSetCookie();
  }

  async function finish(request: Request, providerId: string, nextAuth: NextAuth): Promise<Response> {
    const goTo = (page: string, cookies: string[]) => {
      const headers = new Headers({ location: origin + page, 'cache-control': 'no-store' });
      for (const cookie of cookies) headers.append('set-cookie', cookie);
      return new Response(null, { status: 302, headers });
    };
    const trip = await trips.read(request.headers.get('cookie'));
    const back = (sso: Outcome['sso']) =>
      returnPage(trip?.intent ?? { purpose: 'sign-in' }, { sso, provider: providerId });
    // An answer that this browser did not ask for leaves its own trip as it is.
    if (trip?.providerId !== providerId || trip.state !== new URL(request.url).searchParams.get('state'))
      return goTo(back('expired'), []);
    try {
      const { intent } = trip;
      const cookies = [...(await complete(request, trip, nextAuth)), trips.cleared];
      if (intent.purpose === 'link') return goTo(back('linked'), cookies);
      return goTo((intent.purpose === 'sign-in' && intent.next) || '/', cookies);
    } catch (error) {
      return goTo(back(failureOf(error)), [trips.cleared]);
    }
  }

  return {
    origin,
    providers: () =>
      prisma.oidcProvider.findMany({ select: { providerId: true, name: true }, orderBy: { name: 'asc' } }),

    /** `path` is what follows `/api/auth/`. */
    async answer(request: Request, [action, id = '']: string[], nextAuth: NextAuth): Promise<Response> {
      // With a logger set, next-auth would let anyone write to the log here.
      if (action === '_log') return new Response(null, { status: 204 });
      const providerId = id.startsWith(OIDC_PREFIX) && providerIdField.safeParse(id.slice(OIDC_PREFIX.length)).data;
      if (providerId && action === 'signin' && request.method === 'POST') return start(request, providerId, nextAuth);
      if (providerId && action === 'callback' && request.method === 'GET') return finish(request, providerId, nextAuth);
      return nextAuth(options).catch((error) => {
        // next-auth parses a body without guarding against one that is malformed.
        if (error?.name === 'SyntaxError') return refuse(400, 'The body cannot be read as JSON.');
        logFailure(error, 'A sign-in');
        return refuse(500, 'Something went wrong on the server. Its log has the details.');
      });
    },
  };
}
