import { tryParseJson } from '@/lib/policy/json/parse';
import { outlineOf } from '@/lib/policy/resource/outline';
import type { AccessDocument, Property } from '@/lib/policy/resource/types';
import { pathTo, takesList, takesValue } from './conditions/clause';
import { readClauses } from './conditions/read-clauses';
import { isTexts, kindOf, type ValueKind } from './fields/values';

export interface KnownProperty {
  name: string;
  kind: ValueKind;
  /** Texts that it has been seen to hold. */
  values: string[];
  description?: string;
  /** The engine sets it, so a form does not offer it. */
  fixed?: boolean;
  /** A decision may turn on it. */
  read?: boolean;
}

const owners = ['subject', 'resource', 'action', 'context'] as const;
type Owner = (typeof owners)[number];

/** Pick lists only suggest, so they are drawn from the start of a very long policy. */
const SAMPLE = 500;

const builtIn: [Owner, name: string, ValueKind, description: string, fixed?: true][] = [
  ['subject', 'id', 'text', 'The subject’s id', true],
  ['subject', 'type', 'text', 'Such as user or service', true],
  ['subject', 'email', 'text', 'The subject’s email'],
  ['subject', 'roles', 'list', 'With those that they inherit'],
  ['subject', 'teams', 'list', 'The subject’s teams'],
  ['subject', 'team_roles', 'teams', 'Roles that count within one team'],
  ['subject', 'tags', 'list', 'The subject’s tags'],
  ['subject', 'restrictions', 'list', 'The subject’s restrictions'],
  ['resource', 'id', 'text', 'The resource’s id', true],
  ['resource', 'type', 'text', 'Such as tool', true],
  ['resource', 'owner_email', 'text', 'Its owner’s email'],
  ['resource', 'team_id', 'text', 'The team that it belongs to'],
  ['resource', 'tags', 'list', 'The resource’s tags'],
  ['action', 'name', 'text', 'Such as read', true],
  ['context', 'hour', 'number', 'The time of day, in the policy’s zone', true],
  ['context', 'minute', 'number', 'The minute of the hour', true],
  ['context', 'weekday', 'number', 'The day of the week. 0 is Sunday', true],
  ['context', 'ip', 'text', 'The caller’s address', true],
  ['context', 'time', 'text', 'The moment of the check', true],
];

const distinct = (names: string[]) => [...new Set(names)].filter((name) => name && !name.includes('*')).sort();

function propertiesIn(text: string) {
  return outlineOf(text).references.flatMap(({ variable, fields: [name] }) => {
    const owner = owners.find((known) => known === variable);
    return owner && name ? { owner, name } : [];
  });
}

function knownProperties({ policies, subjects, resources }: AccessDocument) {
  const known = new Map<string, KnownProperty & { owner: Owner }>();
  const read = new Set(['subject.roles']);
  function note(owner: Owner, name: string, kind: ValueKind, more?: Partial<KnownProperty>) {
    const path = pathTo(owner, name);
    if (!known.has(path)) known.set(path, { owner, name, kind, values: [], ...more });
    return path;
  }
  function noteValue(path: string, json = '') {
    const [values, texts] = [known.get(path)?.values, [tryParseJson(json)].flat()];
    if (values && values.length < SAMPLE && isTexts(texts)) values.push(...texts.slice(0, SAMPLE));
  }
  const noteAll = (owner: Owner, properties: Property[]) => {
    for (const { name, json } of properties) noteValue(note(owner, name, kindOf(json)), json);
  };

  for (const [owner, name, kind, description, fixed] of builtIn) note(owner, name, kind, { description, fixed });
  for (const { properties } of subjects.slice(0, SAMPLE)) noteAll('subject', properties);
  for (const { properties } of resources.slice(0, SAMPLE)) noteAll('resource', properties);
  for (const text of new Set(policies.slice(0, SAMPLE).flatMap(({ conditions }) => conditions))) {
    const clauses = readClauses(text) ?? [];
    for (const { owner, name } of propertiesIn(text)) {
      const path = pathTo(owner, name);
      read.add(path);
      const { operator = '==', value } = clauses.find(({ property }) => property === path) ?? {};
      const isList =
        /contains|lacks/.test(operator) ||
        clauses.some((one) => takesList(one.operator) && one.value.property === path);
      const compared = takesValue(operator) && !takesList(operator) && value?.json ? kindOf(value.json) : 'text';
      note(owner, name, isList ? 'list' : /true|false/.test(operator) ? 'boolean' : compared);
    }
    for (const { property, value } of clauses) {
      noteValue(property, value.json);
      read.add(property);
    }
  }
  for (const [path, property] of known)
    Object.assign(property, { values: distinct(property.values), read: read.has(path) });
  return known;
}

/** The names that a resource policy uses, for pick lists and completion. */
export function vocabularyOf(access: AccessDocument, hostRoles: string[]) {
  const { permissions, policies, resourceRules, resources } = access;
  const roles = distinct([...hostRoles, ...access.roles.map(({ name }) => name)]);
  const declared = new Set(permissions.flatMap(({ name, action }) => (action ? name : [])));
  const names = [...permissions.map(({ name }) => name), ...access.roles.flatMap((role) => role.permissions)];
  const spelled = names.flatMap((name) => (declared.has(name) ? [] : [/^(.+)s\.([^.]+)$/.exec(name) ?? []]));
  const actions = distinct([
    ...permissions.map(({ action }) => action),
    ...spelled.map(([, , action = '']) => action),
    ...policies.flatMap((policy) => policy.actions),
  ]);
  const types = distinct([
    ...[...permissions, ...resourceRules].map(({ resourceType }) => resourceType),
    ...spelled.map(([, type = '']) => type),
    ...policies.flatMap(({ resourceTypes }) => resourceTypes),
    ...resources.map(({ type }) => type),
  ]);
  const paths = knownProperties(access);
  const offers = {
    'subject.roles': roles,
    'subject.team_roles': roles,
    'action.name': actions,
    'resource.type': types,
  };
  for (const [path, values] of Object.entries(offers)) Object.assign(paths.get(path) ?? {}, { values });
  return {
    ...{ roles, actions, types, paths },
    subjectTypes: distinct(['user', 'service', ...access.subjects.map(({ type }) => type)]),
    /** Those that a form may set. */
    propertiesOf: (owner: Owner) => [...paths.values()].filter((known) => known.owner === owner && !known.fixed),
  };
}
