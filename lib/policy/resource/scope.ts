import type { Scope } from '@/lib/policy/cel/compile';
import type { Reference } from '@/lib/policy/cel/syntax';
import { isRecord, own } from '@/lib/policy/json/values';
import type { WallClock } from './clock';
import { inheritedNames, type Role } from './roles';

export type Properties = Readonly<Record<string, unknown>>;

/** A subject or a resource: what the check says of it, and what the directory does. */
export interface Party {
  type: string;
  id: string | undefined;
  given: Properties;
  listed: Properties | undefined;
}

/** One well-formed check, as conditions read it. */
export interface CheckScope extends Scope {
  subject: Party;
  resource: Party;
  action: string;
  actionProperties: Properties | undefined;
  context: Properties | undefined;
  /** The roles that count on this resource, without those that they inherit. */
  roles: Role[];
  /** The clock is read once, and only if a condition asks. */
  at: number | undefined;
  now: () => number;
}

/** What a condition knows of the policy that it stands in. */
export interface Setting {
  properties: Properties;
  clock: WallClock;
}

/** A null property is absent, or a null owner would equal a null email. */
export const propertyOf = ({ given, listed }: Pick<Party, 'given' | 'listed'>, name: string): unknown =>
  own(given, name) ?? (listed && own(listed, name)) ?? undefined;

const NONE: readonly string[] = Object.freeze([]);

/** The properties that are empty lists when absent. */
export const listProperties = {
  subject: ['teams', 'tags', 'restrictions'],
  resource: ['tags', 'restrictions'],
};

const clockFields = ['hour', 'minute', 'weekday'] as const;

function momentOf(scope: CheckScope): number {
  scope.at ??= scope.now();
  if (!Number.isFinite(scope.at)) throw new RangeError('The clock gave no time.');
  return scope.at;
}

type Reader = (scope: CheckScope) => unknown;

function propertyReader(variable: string, name: string, { properties, clock }: Setting): Reader {
  if (variable === 'subject' || variable === 'resource') {
    if (variable === 'subject' && name === 'roles') return (scope) => inheritedNames(scope.roles);
    if (name === 'type') return (scope) => scope[variable].type;
    const otherwise = listProperties[variable].includes(name) ? NONE : undefined;
    return variable === 'subject'
      ? (scope) => propertyOf(scope.subject, name) ?? otherwise
      : (scope) => propertyOf(scope.resource, name) ?? otherwise;
  }
  if (variable === 'policy') {
    const value = own(properties, name);
    return () => value;
  }
  if (variable === 'action') {
    return name === 'name' ? (scope) => scope.action : ({ actionProperties: given }) => given && own(given, name);
  }
  if (name === 'time') return (scope) => new Date(momentOf(scope));
  const field = clockFields.find((known) => known === name);
  return field ? (scope) => clock(momentOf(scope))[field] : ({ context }) => context && own(context, name);
}

function namesIn(variable: string, scope: CheckScope, setting: Setting): string[] {
  if (variable === 'subject' || variable === 'resource') {
    const { given, listed } = scope[variable];
    const implied = ['type', ...(variable === 'subject' ? ['roles'] : []), ...listProperties[variable]];
    return [...Object.keys({ ...listed, ...given }), ...implied];
  }
  if (variable === 'policy') return Object.keys(setting.properties);
  if (variable === 'action') return ['name', ...Object.keys(scope.actionProperties ?? {})];
  return [...Object.keys(scope.context ?? {}), 'time', ...clockFields];
}

/** All of a variable, as conditions see it. */
export function wholeOf(variable: string, scope: CheckScope, setting: Setting): Record<string, unknown> {
  const entries = namesIn(variable, scope, setting).map(
    (name) => [name, propertyReader(variable, name, setting)(scope)] as const,
  );
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== null));
}

/** NaN and an invalid date compare as false with everything, which would switch a deny off. */
const isNonsense = (value: unknown) => Number.isNaN(value instanceof Date ? value.getTime() : value);

/** Reads the value at a reference straight from the check, or `undefined` if it is absent or null. */
export function readerOf({ variable, fields: [name, ...deeper] }: Reference, setting: Setting): Reader {
  if (name === undefined) return (scope) => wholeOf(variable, scope, setting);
  const read = propertyReader(variable, name, setting);
  return (scope) => {
    let value = read(scope);
    for (const field of deeper) value = isRecord(value) ? own(value, field) : undefined;
    return value === null || isNonsense(value) ? undefined : value;
  };
}
