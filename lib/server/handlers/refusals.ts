import { actsAs } from '@/lib/contracts/accounts/roles';
import { fieldError, portalError } from '@/lib/contracts/errors';
import type { VersionRef } from '@/lib/contracts/fields';
import { isPortalApi } from '@/lib/contracts/registry/portal-api';
import { inWords } from '@/lib/policy/document/describe';
import { type Finding, hasErrors, placeOf } from '@/lib/policy/findings';
import type { HandlerContext } from '@/lib/server/rpc/handler';

/** Throws a 400 that carries every finding, if one of them is an error. */
export function refuseErrors(findings: readonly Finding[]): void {
  if (!hasErrors(findings)) return;
  const errors = findings.filter(({ severity }) => severity === 'error');
  const first = errors.slice(0, 1).map((error) => [placeOf(error), error.message].filter(Boolean).join(': '));
  const more = errors.length > 1 ? [`(1 of ${errors.length} errors)`] : [];
  throw portalError('invalid', [...first, ...more].join(' '), { findings });
}

/** The role itself. No grant of a tenant's stands in for it. */
export const administersAccess = ({ caller }: HandlerContext) => actsAs(caller.roles, 'access-admin');

/** The portal's own API is generated. Only its policy and its descriptions are a tenant's to change. */
export function refusePortalApi(ref: Pick<VersionRef, 'apiId'>): void {
  if (!isPortalApi(ref)) return;
  throw fieldError('apiId', `"${ref.apiId}" is the portal's own API. Its endpoints and settings cannot be changed.`);
}

/** For an operation that an API's owner may call, at the point where it turns out to change policy. */
export function requireAccessAdmin(context: HandlerContext, doing: string): void {
  if (!administersAccess(context)) throw portalError('refused', `${doing} needs the access-admin role.`);
}

/** Throws a 409 that names the first of the endpoints that use a record, if any does. */
export function refuseInUse(what: string, total: number, first: readonly (VersionRef & { endpoint: string })[]): void {
  if (total === 0) return;
  const named = first.map(({ apiId, apiVersion, endpoint }) => `${endpoint} in ${apiId} ${apiVersion}`);
  const more = total > first.length ? [`${total - first.length} more`] : [];
  throw portalError('inUse', `${what} is in use by ${inWords([...named, ...more])}. Remove it there first.`);
}
