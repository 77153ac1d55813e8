import { errors, type JWTVerifyOptions, jwtVerify } from 'jose';
import type { Fault } from '@/lib/enforce/core/replies';
import type { Logger } from '@/lib/enforce/types';
import { tryParseJson } from '@/lib/policy/json/parse';
import { isRecord } from '@/lib/policy/json/values';
import type { Claims } from '@/lib/policy/question';
import { createKeySet, type JwksSource, type Keys } from './key-set';

export interface JwtOptions {
  /** The issuer's public keys. A file or a URL is read again as keys rotate. */
  jwks: JwksSource;
  issuer?: string | string[];
  audience?: string | string[];
  /** How far the issuer's clock may be from ours. None by default. */
  clockToleranceSeconds?: number;
}

interface Verified {
  claims: Claims;
  expiresAt: number;
}

// With a shared secret, whoever can verify a token can also forge one.
const algorithms = ['RS', 'PS', 'ES'].flatMap((family) => [256, 384, 512].map((bits) => family + bits));
algorithms.push('EdDSA', 'Ed25519');

/** The total length of the tokens that are remembered: some 10,000 of the usual size. */
const CACHE_CHARACTERS = 8_000_000;

const bad = (reason: string): Fault => ({ kind: 'badToken', reason });
const unsigned = bad('The token is not signed by a known key.');

const claimProblems: Record<string, string> = {
  iss: 'The token comes from another issuer.',
  aud: 'The token is meant for another audience.',
  nbf: 'The token is not valid yet.',
  exp: 'The token has no expiry.',
};

function faultOf(error: unknown): Fault {
  if (error instanceof errors.JWTExpired) return { kind: 'expiredToken', reason: 'The token has expired.' };
  if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWSSignatureVerificationFailed)
    return unsigned;
  if (error instanceof errors.JOSEAlgNotAllowed) return bad('The token must be signed with an RSA, EC or EdDSA key.');
  const problem = error instanceof errors.JWTClaimValidationFailed ? claimProblems[error.claim] : undefined;
  return bad(problem ?? 'The token is not a well-formed JWT, or its key cannot be used.');
}

async function check(
  token: string,
  keys: Parameters<typeof jwtVerify>[1],
  options: JWTVerifyOptions,
): Promise<Verified | Fault> {
  try {
    const { payload } = await jwtVerify(token, keys, options);
    // Read again, because JSON.parse rounds a 64-bit id to its neighbour's.
    const claims = tryParseJson(Buffer.from(token.split('.')[1] ?? '', 'base64url').toString());
    if (!isRecord(claims)) return bad('The token repeats a claim.');
    return { claims, expiresAt: (payload.exp ?? 0) * 1000 };
  } catch (error) {
    if (!(error instanceof errors.JWKSMultipleMatchingKeys)) return faultOf(error);
    for await (const key of error) {
      const result = await check(token, () => key, options);
      if (result !== unsigned) return result;
    }
    return unsigned;
  }
}

/** Verifies bearer tokens. One that has passed is remembered until it expires or the keys change. */
export function createVerifier(options: JwtOptions, logger: Logger, now = Date.now) {
  const { jwks, issuer, audience, clockToleranceSeconds: clockTolerance } = options;
  if (!jwks) throw new TypeError('"jwt" needs "jwks": the file or URL of the issuer\'s keys, or the key set itself.');
  if (issuer === '' || audience === '') throw new TypeError('"issuer" and "audience" cannot be empty.');
  const keySet = createKeySet(jwks, logger, now);
  const cache = new Map<string, Verified>();
  let cachedFor: Keys | undefined;
  let size = 0;

  function remember(token: string, verified: Verified, keys: Keys | undefined) {
    if (keys !== cachedFor || size > CACHE_CHARACTERS) {
      cache.clear();
      [cachedFor, size] = [keys, 0];
    }
    cache.set(token, verified);
    size += token.length;
  }

  async function verifyWith(token: string, keys: Keys | undefined) {
    if (!keys) return unsigned;
    const rules = {
      algorithms,
      issuer,
      audience,
      clockTolerance,
      requiredClaims: ['exp'],
      currentDate: new Date(now()),
    };
    const result = await check(token, keys, rules);
    if ('claims' in result) remember(token, result, keys);
    return result;
  }

  return async (token: string): Promise<{ claims: Claims } | Fault> => {
    const keys = await keySet.current();
    const known = keys === cachedFor ? cache.get(token) : undefined;
    if (known && now() < known.expiresAt) return known;
    const result = await verifyWith(token, keys);
    if (result !== unsigned) return result;
    const latest = await keySet.afterMiss();
    if (!latest) return bad('The signing keys could not be read, so no token can be verified.');
    return latest === keys ? result : verifyWith(token, latest);
  };
}
