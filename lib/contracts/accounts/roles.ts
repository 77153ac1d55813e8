import type { Contract } from '@/lib/contracts/define';

/** The two roles that run a host. Neither can give the other. */
export const leadRoles = ['host-admin', 'access-admin'] as const;

/** The roles that a user can be given in a host. */
export function portalRolesOf(contracts: readonly Contract[]): string[] {
  const entityAdmins = contracts
    .filter(({ access }) => access.class === 'owned' || access.class === 'entity-admin')
    .map(({ access }) => `${access.entity}-admin`);
  return [...new Set([...leadRoles, ...entityAdmins.sort()])];
}

export const actsAs = (held: readonly string[], role: string) => held.includes('admin') || held.includes(role);

/** The role that it takes to give a role, or to take it away. */
export const giverOf = (role: string) => (role === 'access-admin' ? 'access-admin' : 'host-admin');

export const mayGive = (held: readonly string[], role: string) => actsAs(held, giverOf(role));
