import { parse as parseCookies, serialize } from 'cookie';
import { decode, encode } from 'next-auth/jwt';
import { linkPages } from '@/lib/contracts/accounts/link-calls';
import { pages } from '@/lib/contracts/pages';
import type { Errand, Outcome } from '@/lib/contracts/sso/flow';
import type { Intent } from './oidc-admit';
import type { SessionSettings } from './session';

/** As long as next-auth keeps its own state. */
const TRIP_SECONDS = 15 * 60;

/** One visit to a provider. `state` ties the intent to the answer that it was made for. */
export interface Trip {
  providerId: string;
  issuer: string;
  state: string;
  intent: Intent;
}

/** Keeps a trip in an encrypted cookie, which any replica can read. */
export function tripCookie({ secret, secure }: SessionSettings) {
  const name = `${secure ? '__Host-' : ''}lightkeeper.sso`;
  const header = (value: string, maxAge: number) =>
    serialize(name, value, { httpOnly: true, sameSite: 'lax', path: '/', secure, maxAge });
  return {
    cleared: header('', 0),
    write: async (trip: Trip) =>
      header(await encode({ token: { trip }, secret, salt: name, maxAge: TRIP_SECONDS }), TRIP_SECONDS),
    async read(cookie: string | null) {
      const claims = await decode({ token: parseCookies(cookie ?? '')[name], secret, salt: name }).catch(() => null);
      return claims?.trip as Trip | undefined;
    },
  };
}

/** The page to go on to after signing in, if it is the portal's own and fits in the cookie. */
export function ownPage(next: string | undefined, origin: string): string | undefined {
  const url = next?.startsWith('/') ? URL.parse(next, origin) : null;
  if (url?.origin !== origin || url.pathname.startsWith('//')) return undefined;
  const { pathname, search, hash } = url;
  return [pathname + search + hash, pathname + search, pathname].find((page) => page.length <= 1200);
}

/** The page on which the errand began, told how it went. */
export function returnPage(errand: Errand, outcome: Outcome): string {
  const at = (route: string, kept = {}) => `${route}?${new URLSearchParams({ ...kept, ...outcome })}`;
  if (errand.purpose === 'sign-in') return at('/sign-in', errand.next ? { next: errand.next } : {});
  return errand.purpose === 'link' ? at(pages.account.route) : at(linkPages.invitation, { token: errand.token });
}
