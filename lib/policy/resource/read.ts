import { Place } from '@/lib/policy/document/place';
import { type Fields, isAbsent, readMap, reportUnknownKeys } from '@/lib/policy/document/read-values';
import type { Finding } from '@/lib/policy/findings';
import { tryParseJson } from '@/lib/policy/json/parse';
import { scalarText } from '@/lib/policy/json/values';
import { DEFAULT_SUBJECT_TYPE } from './admit';
import { entryKeys, permissionKeys, policyKeys, roleKeys, ruleKeys, sectionKeys, spellingsOf } from './keys';
import { fieldReader } from './read-fields';
import type { AccessDocument, AccessPermission, AccessPolicy, AccessRole, DirectoryEntry, ResourceRule } from './types';

// Each reader gives an item even where it reports a fault, so that an item's index is its index in the file.

function readPermission(fields: Fields, place: Place): AccessPermission {
  const read = fieldReader(fields, permissionKeys, place);
  read.refuseOthers();
  return {
    name: read.text('name') ?? '',
    description: read.text('description') ?? '',
    resourceType: read.text('resourceType') ?? '',
    action: read.text('action') ?? '',
    system: read.flag('system') ?? false,
    active: read.flag('active') ?? true,
  };
}

function readRole(fields: Fields, place: Place): AccessRole {
  const read = fieldReader(fields, roleKeys, place);
  read.refuseOthers();
  return {
    name: read.text('name') ?? '',
    description: read.text('description') ?? '',
    scope: read.text('scope') ?? 'global',
    inherits: read.list('inherits', { spaces: true }) ?? [],
    permissions: read.list('permissions') ?? [],
  };
}

function readConditions([value, place]: [unknown, Place]): string[] {
  if (value === null) {
    place.error('bad-shape', '"conditions" has nothing under it.', 'Add a condition, or write [] to apply it always.');
  }
  if (isAbsent(value)) return [];
  return (Array.isArray(value) ? value : [value]).map((item, index) => {
    const text = scalarText(item);
    if (text !== undefined) return text;
    const advice = 'Write one expression on each line. If it holds ": ", put all of it in single quotes.';
    return place.at(index).error('bad-shape', 'A condition must be text.', advice) ?? 'false';
  });
}

function readPolicy(fields: Fields, place: Place): AccessPolicy {
  const read = fieldReader(fields, policyKeys, place);
  read.require('effect', 'Add "effect: allow" or "effect: deny".');
  const [cedar, engineId] = [read.text('cedar'), read.text('engine')];
  if (cedar !== undefined && engineId !== undefined) {
    place.at('engine').error('given-twice', 'A policy cannot have both "cedar" and "engine".', 'Keep one of them.');
  }
  return {
    name: read.text('name') ?? '',
    description: read.text('description') ?? '',
    effect: read.choice('effect', ['allow', 'deny']) ?? 'deny',
    priority: Number(read.text('priority') ?? 0),
    active: read.flag('active') ?? true,
    conditions: readConditions(read.entry('conditions')),
    actions: read.list('actions') ?? [],
    resourceTypes: read.list('resourceTypes') ?? [],
    message: read.text('message') ?? '',
    timezone: read.text('timezone') ?? '',
    properties: read.others(),
    ...(cedar !== undefined && { engine: { kind: 'cedar', text: cedar } }),
    ...(engineId !== undefined && { engine: { kind: 'remote', engineId } }),
  };
}

function readRule(fields: Fields, place: Place, namesById: ReadonlyMap<string | undefined, string>): ResourceRule {
  const read = fieldReader(fields, ruleKeys, place);
  read.refuseOthers();
  const [resourceId, written] = [read.text('resourceId'), read.text('policy')];
  const policy = (!isAbsent(fields.policy_id) && namesById.get(written)) || written;
  const allowedRoles = read.list('allowedRoles', { spaces: true });
  return {
    resourceType: read.text('resourceType') ?? '',
    ...(resourceId !== undefined && { resourceId }),
    ...(policy !== undefined && { policy }),
    ...(allowedRoles && { allowedRoles }),
    deniedUsers: read.list('deniedUsers') ?? [],
    active: read.flag('active') ?? true,
  };
}

const entryReader =
  (defaultType: string) =>
  (fields: Fields, place: Place): DirectoryEntry => {
    const read = fieldReader(fields, entryKeys, place);
    return { type: read.text('type') ?? defaultType, id: read.text('id') ?? '', properties: read.others() };
  };

/** Reads the parsed contents of `policies.yaml`. It checks shapes, and `validateAccess` checks the rest. */
export function readAccess(value: unknown): { access: AccessDocument; findings: Finding[] } {
  const findings: Finding[] = [];
  const root = new Place(findings, ['access']);
  const top = readMap(value, 'A resource policy', root) ?? {};
  reportUnknownKeys(top, spellingsOf(sectionKeys), root, (key) => (Array.isArray(top[key]) ? 'error' : 'warning'));
  const sections = fieldReader(top, sectionKeys, root);

  function section<T>(name: keyof typeof sectionKeys, readItem: (fields: Fields, place: Place) => T): T[] {
    const [items, place] = sections.entry(name);
    if (isAbsent(items)) return [];
    if (!Array.isArray(items)) {
      return place.error('bad-shape', `"${sectionKeys[name][0]}" must be a list.`, 'Start each item with "- ".') ?? [];
    }
    return Array.from(items, (item, index) => {
      const fields = readMap(item ?? false, 'Each item', place.at(index));
      return fields ? readItem(fields, place.at(index)) : readItem({}, new Place([]));
    });
  }

  const policies = section('policies', readPolicy);
  const idOf = ({ properties }: AccessPolicy) =>
    scalarText(tryParseJson(properties.find(({ name }) => name === 'id')?.json ?? ''));
  const namesById = new Map(policies.map((policy) => [idOf(policy), policy.name]));
  const access = {
    permissions: section('permissions', readPermission),
    roles: section('roles', readRole),
    policies,
    resourceRules: section('resourceRules', (fields, place) => readRule(fields, place, namesById)),
    subjects: section('subjects', entryReader(DEFAULT_SUBJECT_TYPE)),
    resources: section('resources', entryReader('')),
  };
  return { access, findings };
}
