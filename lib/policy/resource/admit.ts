import { isRecord, own, scalarText } from '@/lib/policy/json/values';
import type { Catalog, Plan } from './catalog';
import type { CheckOptions, ExtraGrant } from './check';
import type { Role } from './roles';
import { type CheckScope, type Party, propertyOf } from './scope';

export interface Admitted extends CheckScope {
  plan: Plan;
  /** The extra grants that cover this resource. */
  extras: readonly ExtraGrant[];
}

/** The type of a subject that names none. */
export const DEFAULT_SUBJECT_TYPE = 'user';

const isName = (value: unknown): value is string => typeof value === 'string' && value !== '';

/** An id as text, whether it came as text or as a number. */
export const idText = (value: unknown) => (typeof value === 'boolean' ? undefined : scalarText(value));

function partyOf(name: string, given: unknown, defaultType?: string): Party | string {
  if (!isRecord(given)) return `"${name}" must be an object`;
  const type = own(given, 'type') ?? defaultType;
  if (!isName(type)) return `"${name}.type" must be text`;
  const written = own(given, 'id') ?? undefined;
  const id = idText(written);
  if (id === undefined && written !== undefined) return `"${name}.id" must be text`;
  return { type, id, given, listed: undefined };
}

function addRoles(roles: Role[], names: unknown, catalog: Catalog): boolean {
  if (names === undefined || names === null) return true;
  if (!Array.isArray(names)) return false;
  for (const name of names) {
    if (typeof name !== 'string') return false;
    roles.push(catalog.role(name));
  }
  return true;
}

function rolesOf(subject: Party, resource: Party, catalog: Catalog): Role[] | string {
  const roles: Role[] = [];
  if (!addRoles(roles, propertyOf(subject, 'roles'), catalog)) return '"subject.roles" must be a list of names';
  const byTeam = propertyOf(subject, 'team_roles');
  if (byTeam === undefined) return roles;
  const team = idText(propertyOf(resource, 'team_id'));
  const isWhole = isRecord(byTeam) && (team === undefined || addRoles(roles, own(byTeam, team), catalog));
  return isWhole ? roles : '"subject.team_roles" must give a list of names for each team';
}

const NO_EXTRAS: readonly ExtraGrant[] = [];

const isOn = ({ resource: limit }: ExtraGrant, { type, id }: Party) =>
  !limit || (limit.type === type && (limit.id === undefined || limit.id === id));

/** What the subject holds on this resource, or what is malformed. */
export function holdingsOn(catalog: Catalog, subject: Party, resource: Party, options?: CheckOptions) {
  const roles = rolesOf(subject, resource, catalog);
  if (typeof roles === 'string') return roles;
  const extras = options?.extras?.filter((extra) => isOn(extra, resource)) ?? NO_EXTRAS;
  for (const { role } of extras) if (role !== undefined) roles.push(catalog.role(role));
  return { roles, extras };
}

/** Settles who and what a check is about, or says what is malformed. */
export function admit(catalog: Catalog, check: unknown, now: () => number, options?: CheckOptions): Admitted | string {
  if (!isRecord(check)) return 'it must be an object with "subject", "action" and "resource"';
  const subject = partyOf('subject', check.subject, DEFAULT_SUBJECT_TYPE);
  if (typeof subject === 'string') return subject;
  const actionProperties = isRecord(check.action) ? check.action : undefined;
  const action = actionProperties ? own(actionProperties, 'name') : check.action;
  if (!isName(action)) return '"action" must be a name, or an object with a "name"';
  const resource = partyOf('resource', check.resource);
  if (typeof resource === 'string') return resource;
  const context = check.context ?? undefined;
  if (context !== undefined && !isRecord(context)) return '"context" must be an object';

  const plan = catalog.planFor(resource.type, action);
  if (subject.id !== undefined) subject.listed = catalog.subjects.get(subject.type)?.get(subject.id);
  if (resource.id !== undefined) resource.listed = plan.directory?.get(resource.id);
  const held = holdingsOn(catalog, subject, resource, options);
  if (typeof held === 'string') return held;
  const { roles, extras } = held;
  const at = options?.at;
  return { subject, resource, action, actionProperties, context, roles, plan, extras, at, now, converted: undefined };
}
