import type { AccessKind } from '@/lib/contracts/access/items';
import { portalError } from '@/lib/contracts/errors';
import type { Finding } from '@/lib/policy/findings';
import type { AccessItem } from '@/lib/policy/pending/keys';
import { sectionKeys } from '@/lib/policy/resource/keys';
import type { AccessDocument } from '@/lib/policy/resource/types';
import { accessErrors } from '@/lib/policy/resource/validate';
import { accessWarnings } from '@/lib/policy/resource/warnings';
import { identityOf } from '@/lib/server/policy-store/access/pair-items';
import { listOf } from '@/lib/server/policy-store/access/tables';

/** A place in an item, from its keys in a file to its fields in a request. */
function fieldPath(item: AccessItem, [key, ...rest]: readonly (string | number)[]): (string | number)[] {
  const index = 'properties' in item ? item.properties.findLastIndex(({ name }) => name === key) : -1;
  if (index >= 0) return ['properties', index];
  if (key === undefined) return [];
  return [key === 'cedar' ? 'engine' : String(key).replace(/_(.)/g, (_, next: string) => next.toUpperCase()), ...rest];
}

/** What the runtime says of one item in the draft, where it stands in for `was`. Paths start at the item's fields. */
function findingsOn(
  validate: typeof accessErrors,
  draft: AccessDocument,
  kind: AccessKind,
  item: AccessItem,
  was = item,
) {
  const list = listOf[kind];
  // Only the names of the other policies bear on it, and their conditions are what is costly to check.
  const around = { ...draft, policies: draft.policies.map((policy) => ({ ...policy, conditions: [] })) };
  const replaced = identityOf(was);
  const others = around[list].filter((other) => identityOf(other) !== replaced);
  return validate({ ...around, [list]: [...others, item] }).flatMap(({ path = [], ...finding }): Finding[] => {
    const [, section, index, ...inside] = path;
    const itsOwn = section === sectionKeys[list][0] && index === others.length;
    return itsOwn ? [{ ...finding, path: fieldPath(item, inside) }] : [];
  });
}

export const warningsOn = (draft: AccessDocument, kind: AccessKind, item: AccessItem) =>
  findingsOn(accessWarnings, draft, kind, item);

/** Throws a 400 that names each field of the item that the runtime would refuse. */
export function requireSound(draft: AccessDocument, kind: AccessKind, item: AccessItem, was?: AccessItem): void {
  const findings = findingsOn(accessErrors, draft, kind, item, was).filter(({ severity }) => severity === 'error');
  if (findings.length === 0) return;
  const fields = findings.map(({ path = [], message, advice }) => ({
    field: path.join('.'),
    message: `${message} ${advice}`,
  }));
  const description = fields.map(({ field, message }) => `${field}: ${message}`).join(' ');
  throw portalError('invalid', description, { fields, findings });
}
