import { createVerifier } from '@/lib/enforce/jwt/verifier';
import type { Logger } from '@/lib/enforce/types';
import type { Claims } from '@/lib/policy/question';
import { headerText } from './headers';
import type { Fault } from './replies';
import type { EnforcerOptions, Incoming } from './types';

type Authenticate<Native> = (incoming: Incoming<Native>) => Promise<{ claims: Claims | undefined } | Fault>;

export function createAuthenticator<Native>(options: EnforcerOptions<Native>, logger: Logger): Authenticate<Native> {
  const { jwt, claims: claimsOf, allowAnonymous } = options;
  const nobody = (reason: string) =>
    allowAnonymous === true ? { claims: undefined } : ({ kind: 'noToken', reason } as const);
  if (claimsOf && !jwt) {
    return async ({ native }) => {
      const claims = await claimsOf(native);
      return claims ? { claims } : nobody('The request has no authenticated caller.');
    };
  }
  if (!jwt || claimsOf) {
    throw new TypeError(
      'Give either "jwt", to verify bearer tokens, or "claims", to read a caller who is already known.',
    );
  }
  const verify = createVerifier(jwt, logger);
  return async ({ headers }) => {
    const header = headerText(headers, 'authorization');
    if (/^bearer /i.test(header)) return verify(header.slice('bearer '.length).trim());
    return nobody('The request has no token. Send one as "Authorization: Bearer TOKEN".');
  };
}
