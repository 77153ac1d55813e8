import { isRecord } from '@/lib/policy/json/values';
import { DEFAULT_SUBJECT_TYPE, idText } from '@/lib/policy/resource/admit';
import type { Check, CheckOptions, Entity } from '@/lib/policy/resource/check';
import { parseMoment, wallClock } from '@/lib/policy/resource/clock';
import type { AccessRuntime } from '@/lib/policy/resource/compile';
import { userKey } from '@/lib/policy/resource/matching';
import { attributesWithViews, plainAttributes, Unmappable, wholeText } from './attributes';
import { type Attributes, actionUid, principalType, roleUid, typeName, type Uid } from './names';

export interface CedarEntity {
  uid: Uid;
  attrs: Attributes;
  parents: Uid[];
}

/** All that Cedar's `isAuthorized` takes beside the policies. */
export interface CedarRequest {
  principal: Uid;
  action: Uid;
  resource: Uid;
  context: Attributes;
  entities: CedarEntity[];
}

const idOf = ({ id }: Entity) => wholeText(idText(id) ?? '');

/** What `denied_users` is compared with. Cedar cannot lower a text's case. */
function namesOf({ id, email }: Entity): Attributes {
  if (email !== undefined && typeof email !== 'string') return {};
  const names = [idText(id), email].flatMap((name) => (name === undefined ? [] : userKey(name)));
  return names.length > 0 ? { _names: names } : {};
}

export function principalEntity(subject: Entity, attributesOf = attributesWithViews): CedarEntity {
  const roles: unknown[] = Array.isArray(subject.roles) ? subject.roles : [];
  return {
    uid: { type: principalType(subject.type ?? DEFAULT_SUBJECT_TYPE), id: idOf(subject) },
    attrs: { ...attributesOf(subject), ...namesOf(subject) },
    parents: roles.map((role) => roleUid(String(role))),
  };
}

export const resourceEntity = (resource: Entity, attributesOf = attributesWithViews): CedarEntity => ({
  uid: { type: typeName(resource.type ?? ''), id: idOf(resource) },
  attrs: attributesOf(resource),
  parents: [],
});

function requestOf(check: Check, attributesOf: typeof plainAttributes, timeZones: readonly string[]): CedarRequest {
  const at = parseMoment(check.context?.time);
  if (at === undefined || !isRecord(check.action)) throw new Unmappable('the check is malformed');
  const { name } = check.action;
  const principal = principalEntity(check.subject, attributesOf);
  const resource = resourceEntity(check.resource, attributesOf);
  const action = { uid: actionUid(name), attrs: attributesOf(check.action), parents: [] };
  const clocks = timeZones.flatMap((zone) => {
    const clock = wallClock(zone);
    return clock ? [[zone, { ...clock(at) }]] : [];
  });
  return {
    principal: principal.uid,
    action: action.uid,
    resource: resource.uid,
    context: {
      ...attributesOf({ ...check.context, time: new Date(at) }),
      _permission: `${check.resource.type}s.${name}`,
      ...(clocks.length > 0 && { _clocks: Object.fromEntries(clocks) }),
    },
    entities: [principal, action, resource],
  };
}

/** The request for a policy that is written in Cedar, from a completed check. It needs no views. */
export const plainRequest = (completed: Check) => requestOf(completed, plainAttributes, []);

/**
 * A check as a request to an export in Cedar. `timeZones` are those that the export's first lines name. It throws for a
 * check that is malformed or that Cedar cannot hold, which must then be denied.
 */
export function toCedarRequest(
  policy: Pick<AccessRuntime, 'complete'>,
  check: Check,
  { timeZones = [], at }: Pick<CheckOptions, 'at'> & { timeZones?: readonly string[] } = {},
): CedarRequest {
  const completed = policy.complete(check, { at });
  if (completed === check) throw new Unmappable('the check is malformed');
  return requestOf(completed, attributesWithViews, timeZones);
}
