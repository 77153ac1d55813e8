import type { ImportChange } from '@/lib/contracts/access/document';
import type { AccessKind } from '@/lib/contracts/access/items';
import { sameJson } from '@/lib/policy/draft/same';
import type { Finding } from '@/lib/policy/findings';
import { sameValue } from '@/lib/policy/formats/same-value';
import type { AccessItem } from '@/lib/policy/pending/keys';
import { recordOfProperties } from '@/lib/policy/resource/properties';
import type { AccessDocument, AccessRole, Property } from '@/lib/policy/resource/types';
import { someOf } from '@/lib/server/handlers/people/dependents';
import { differingFields, identityOf, itemName, pairItems } from '@/lib/server/policy-store/access/pair-items';
import { linkedNames, plainRole } from '@/lib/server/policy-store/access/roles';
import { accessKinds, listOf } from '@/lib/server/policy-store/access/tables';

export type Mode = 'replace' | 'merge';

/** What a file would do. `write` is called only if no finding is an error. */
export interface PlannedImport {
  findings: Finding[];
  changes: ImportChange[];
  unchanged: number;
  write(): Promise<unknown>;
}

/** The draft that a file meets. */
export interface Draft {
  access: AccessDocument;
  /** Every role of the host, and those of them that resource policy has been given. */
  hostRoles: readonly AccessRole[];
  declared: ReadonlySet<string>;
}

/** The file's items, and those of `kept` that it does not name. */
function over<Item extends AccessItem>(kept: readonly Item[], given: readonly Item[]): Item[] {
  const named = new Set(given.map(identityOf));
  return [...given, ...kept.filter((item) => !named.has(identityOf(item)))];
}

/** The order of a map's keys means nothing, so an item that differs only in that stays as the draft has it. */
function asDrafted<Item extends AccessItem & { properties: readonly Property[] }>(
  drafted: readonly Item[],
  given: readonly Item[],
): Item[] {
  const known = new Map(drafted.map((item) => [identityOf(item), item]));
  return given.map((item) => {
    const { properties } = known.get(identityOf(item)) ?? item;
    const same =
      sameJson(properties, item.properties) ||
      sameValue(recordOfProperties(properties), recordOfProperties(item.properties));
    return same ? { ...item, properties } : item;
  });
}

function rolesAfter({ access, hostRoles, declared }: Draft, file: AccessDocument, merge: boolean): AccessRole[] {
  const descriptions = new Map(hostRoles.map(({ name, description }) => [name, description]));
  const settled = (role: AccessRole) => ({
    ...role,
    description: role.description || (descriptions.get(role.name) ?? ''),
    inherits: [...new Set(role.inherits)].sort(),
  });
  // Inheritance that resource policy never declared is endpoint policy's, so a file need not repeat it.
  const kept = access.roles.filter(({ name, inherits }) => merge || (!declared.has(name) && inherits.length > 0));
  const roles = over(kept, file.roles);
  return over([...linkedNames(roles)].map(plainRole), roles).map(settled);
}

function changesOf(kind: AccessKind, before: readonly AccessItem[], after: readonly AccessItem[]) {
  const { written, removed, unchanged } = pairItems(before, after);
  const changes = [
    ...removed.map((item): ImportChange => ({ kind, name: itemName(item), change: 'removed', fields: [] })),
    ...written.map(({ item, was }): ImportChange => {
      const fields = was ? differingFields(was, item) : [];
      return { kind, name: itemName(item), change: was ? 'changed' : 'added', fields };
    }),
  ];
  return { changes, unchanged };
}

function notesOn({ hostRoles }: Draft, after: AccessDocument, file: AccessDocument): Finding[] {
  const parents = (roles: readonly AccessRole[]) => new Map(roles.map(({ name, inherits }) => [name, inherits]));
  const [was, now] = [parents(hostRoles), parents(after.roles)];
  const relinked = [...new Set([...now.keys(), ...was.keys()])].filter(
    (name) => !sameJson(was.get(name) ?? [], now.get(name) ?? []),
  );
  const given = new Set(file.permissions.map(({ name }) => name));
  const kept = after.permissions.filter(({ name, system }) => system && !given.has(name)).map(itemName);
  const inheritance: Finding = {
    severity: 'warning',
    code: 'inheritance-changed',
    message: `This changes inheritance for ${someOf(relinked)}. Roles are shared, so endpoint policy follows.`,
    advice: 'Check the endpoints of those roles in the review before you publish.',
  };
  const system: Finding = {
    severity: 'info',
    code: 'system-permission-kept',
    message: `The file leaves out ${someOf(kept)}. A system permission is kept all the same.`,
    advice: 'To free one, import a file that lists it with "system: false".',
  };
  return [...(relinked.length > 0 ? [inheritance] : []), ...(kept.length > 0 ? [system] : [])];
}

/** The draft after a file is imported into it, and how that differs. */
export function planImport(draft: Draft, file: AccessDocument, mode: Mode) {
  const merge = mode === 'merge';
  const { access } = draft;
  const after: AccessDocument = {
    permissions: over(
      access.permissions.filter(({ system }) => merge || system),
      file.permissions,
    ),
    roles: rolesAfter(draft, file, merge),
    policies: over(merge ? access.policies : [], asDrafted(access.policies, file.policies)),
    resourceRules: over(merge ? access.resourceRules : [], file.resourceRules),
    subjects: over(merge ? access.subjects : [], asDrafted(access.subjects, file.subjects)),
    resources: over(merge ? access.resources : [], asDrafted(access.resources, file.resources)),
  };
  const parts = accessKinds.map((kind) => changesOf(kind, access[listOf[kind]], after[listOf[kind]]));
  return {
    after,
    changes: parts.flatMap(({ changes }) => changes),
    unchanged: parts.reduce((sum, { unchanged }) => sum + unchanged, 0),
    notes: notesOn(draft, after, file),
  };
}
