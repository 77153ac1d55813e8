import type { Access } from '@/lib/contracts/define';

/** The portal roles that admit a caller to an operation, narrowest first. `admin` always does, and is named only alone. */
export function rolesFor({ class: kind, entity, alsoAccessAdmin }: Access): string[] {
  const byClass: Record<Access['class'], string[]> = {
    member: ['user'],
    owned: ['user', `${entity}-admin`, 'host-admin'],
    'entity-admin': [`${entity}-admin`, 'host-admin'],
    'host-admin': ['host-admin'],
    'access-admin': ['access-admin'],
    admin: ['admin'],
  };
  return [...new Set([...byClass[kind], ...(alsoAccessAdmin && kind !== 'admin' ? ['access-admin'] : [])])];
}

const eitherOf = new Intl.ListFormat('en-GB', { type: 'disjunction' });

/** `the deployment-admin or host-admin role`, for a refusal or a forbidden page. */
export const roleNeeded = (access: Access) => `the ${eitherOf.format(rolesFor(access))} role`;
