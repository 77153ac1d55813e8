import { z } from 'zod';
import { providerId } from './providers';

/** Keeps a provider's id apart from next-auth's other ids, such as `password`. */
export const OIDC_PREFIX = 'oidc-';

export const startPath = (id: string) => `/api/auth/signin/${OIDC_PREFIX}${id}`;
export const callbackPath = (id: string) => `/api/auth/callback/${OIDC_PREFIX}${id}`;

export interface ProviderName {
  providerId: string;
  name: string;
}

/** Why a browser goes to a provider. */
export const errand = z.discriminatedUnion('purpose', [
  z.object({ purpose: z.literal('sign-in'), next: z.string().optional() }),
  z.object({ purpose: z.literal('link') }),
  z.object({ purpose: z.literal('invitation'), token: z.string().max(200) }),
]);
export type Errand = z.output<typeof errand>;

const ASK = 'Ask an admin to check its settings.';

const failures = {
  gone: () => 'That provider has been removed or changed. Reload this page and try again.',
  unreachable: (name) => `${name} did not answer. Try again later, or sign in another way.`,
  discovery: (name) => `${name} publishes no usable OpenID Connect configuration at its issuer address. ${ASK}`,
  issuer: (name) => `${name} calls itself by another issuer than the one registered here. ${ASK}`,
  insecure: (name) => `${name} names an endpoint that does not use https. ${ASK}`,
  client: (name) => `${name} did not accept the portal's client id or secret. ${ASK}`,
  request: (name) => `${name} did not accept the portal's request, perhaps for its scopes. ${ASK}`,
  answer: (name) => `The answer from ${name} could not be verified. Try again. If it happens again, tell an admin.`,
  denied: (name) => `The sign-in was cancelled or refused at ${name}.`,
  expired: () => 'That sign-in took too long, or was not the last one started in this browser. Try again.',
  unknown: (name) =>
    `No account is linked to that ${name} identity. If you have an account, sign in another way and link ${name} on your Account page. If you are new, open your invitation link, or ask your administrator for one.`,
  session: (name) => `Your session ended before ${name} was linked. Sign in and link it again.`,
  taken: (name) => `That ${name} identity is linked to another account. Sign in with it and unlink it there first.`,
  second: (name) => `Your account is linked to another ${name} identity. Unlink that one first.`,
  invitation: () => 'This invitation has been used, has expired or was revoked. Ask for a new one.',
  account: (name) => `This email has an account. Sign in to accept, then link ${name} on your Account page.`,
  internal: () => 'Something went wrong on the server. Its log has the details.',
} satisfies Record<string, (name: string) => string>;
export type Failure = keyof typeof failures;

/** The query with which a browser comes back. It holds a code, so that no link can put words of its own on a page. */
const outcome = z.object({
  sso: z.enum(['linked', ...(Object.keys(failures) as Failure[])]),
  provider: providerId,
});
export type Outcome = z.output<typeof outcome>;
export const outcomeIn = (query: unknown) => outcome.safeParse(query).data;

export const describeFailure = (failure: Failure, name = 'the provider') =>
  failures[failure](name).replace(/^the provider/, 'The provider');
