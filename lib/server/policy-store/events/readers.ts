import { actsAs } from '@/lib/contracts/accounts/roles';
import { ownedRecords } from '@/lib/contracts/records/kinds';
import { isRecord } from '@/lib/policy/json/values';

/** An entity that is not named here counts as policy. */
const notPolicy = [...Object.keys(ownedRecords), 'deployment', 'user', 'invitation', 'account', 'token', 'host'];

/** Events of the whole portal, which land in the host that their admin happened to be in. */
const portalWide = ['platform', 'provider', 'engine', 'tenant'];

/** Where an import, an invitation or a removal tells of grants, filters, rules or memberships. */
const policyFields = new Set([
  ...['changes', 'rules', 'grants', 'rows', 'columns', 'requestRules', 'responseRules', 'otherKeys', 'visibility'],
  ...['memberships', 'deletedSince', 'holds'],
]);

export const isPolicy = (entity: string) => !notPolicy.includes(entity);

export const withoutPolicy = (side: unknown) =>
  isRecord(side) ? Object.fromEntries(Object.entries(side).filter(([field]) => !policyFields.has(field))) : side;

/** Which events a caller with these portal roles may read, and how much of each side. */
export function readerOf(roles: readonly string[]) {
  if (!actsAs(roles, 'access-admin')) return { entity: { in: notPolicy }, shown: withoutPolicy };
  return { entity: { notIn: roles.includes('admin') ? [] : portalWide }, shown: (side: unknown) => side };
}
