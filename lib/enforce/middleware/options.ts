import { createEnforcer } from '@/lib/enforce/core/enforcer';
import { refuseUnknownOptions } from '@/lib/enforce/core/known-options';
import type { Enforcer, EnforcerOptions } from '@/lib/enforce/core/types';
import type { JwtOptions } from '@/lib/enforce/jwt/verifier';
import { keyProblem, parseKey } from '@/lib/policy/endpoint/key';
import { isRecord } from '@/lib/policy/json/values';

const guardOptions: Record<keyof EnforcerOptions, true> = {
  policy: true,
  jwt: true,
  claims: true,
  allowAnonymous: true,
  caseSensitive: true,
  allowPreflight: true,
  failOpen: true,
  scopes: true,
  maxBodyBytes: true,
  logger: true,
};

const jwtOptions: Record<keyof JwtOptions, true> = {
  jwks: true,
  issuer: true,
  audience: true,
  clockToleranceSeconds: true,
};

const SCOPES_SHAPE = 'Write "scopes" as [{ key: "/orders@get", anyOf: [["orders.read"]] }].';

const isScopeList = (list: unknown) => Array.isArray(list) && list.every((scope) => typeof scope === 'string');

function checkScopes(scopes: unknown) {
  if (!Array.isArray(scopes)) throw new TypeError(SCOPES_SHAPE);
  for (const entry of scopes) {
    const { key, anyOf } = isRecord(entry) ? entry : { key: undefined, anyOf: undefined };
    if (typeof key !== 'string' || !Array.isArray(anyOf) || !anyOf.every(isScopeList))
      throw new TypeError(SCOPES_SHAPE);
    const parsed = parseKey(key);
    // "GET /orders" reads as the start of a hybrid id, though no id holds a space.
    if (parsed?.kind === 'http' || (parsed?.kind === 'hybrid' && !/\s/.test(key))) continue;
    throw new TypeError(`No request matches "${key}" in "scopes". ${keyProblem(key) ?? SCOPES_SHAPE}`);
  }
}

/** The enforcer of a guard. Its options are written by hand, so any that would silently do nothing are refused. */
export function enforcerOf<Native>(options: EnforcerOptions<Native>): Enforcer<Native> {
  if (!isRecord(options as unknown)) throw new TypeError('A guard takes options, such as { policy, jwt }.');
  const misplaced = Object.keys(jwtOptions).find((name) => name in options);
  if (misplaced) throw new TypeError(`"${misplaced}" belongs inside "jwt".`);
  refuseUnknownOptions(options, guardOptions);
  if (options.jwt && typeof options.jwt === 'object') refuseUnknownOptions(options.jwt, jwtOptions, 'jwt.');
  if (options.scopes !== undefined) checkScopes(options.scopes);
  return createEnforcer(options);
}
