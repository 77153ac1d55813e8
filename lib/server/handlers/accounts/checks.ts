import { portalRolesOf } from '@/lib/contracts/accounts/roles';
import { fieldError } from '@/lib/contracts/errors';
import { principals } from '@/lib/contracts/principal';
import type { HandlerContext } from '@/lib/server/rpc/handler';

export function requireKnownRoles(roles: readonly string[], { contracts }: HandlerContext): void {
  const known = portalRolesOf(contracts);
  const unknown = roles.find((role) => !known.includes(role));
  if (unknown !== undefined)
    throw fieldError('portalRoles', `"${unknown}" is not a role that a host gives. Choose from ${known.join(', ')}.`);
}

export const seesMemberships = ({ scopeOf }: HandlerContext) => scopeOf(principals.role.listMembers) !== 'none';
