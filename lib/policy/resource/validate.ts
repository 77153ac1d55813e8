import { Place, suggest } from '@/lib/policy/document/place';
import { type Finding, hasErrors } from '@/lib/policy/findings';
import { tryParseJson } from '@/lib/policy/json/parse';
import { isRecord } from '@/lib/policy/json/values';
import { entryKeys, spellingsOf } from './keys';
import { ANY } from './matching';
import type { AccessDocument, AccessPermission, AccessRole, DirectoryEntry, ResourceRule } from './types';
import { checkName, checkProperties, refuseRepeats } from './validate-names';
import { policyValidator } from './validate-policy';
import { accessWarnings } from './warnings';

function validatePermission({ name, resourceType, action }: AccessPermission, place: Place) {
  checkName(name, place, 'name');
  if (name.includes(ANY)) {
    const advice = "Use a wildcard in a role's permissions instead.";
    place.at('name').error('bad-name', 'The name of a permission cannot hold "*".', advice);
  }
  if (resourceType) checkName(resourceType, place, 'resource_type');
  if (action) checkName(action, place, 'action');
}

/** Reports each loop once, at the role that closes it. */
function refuseCycles(roles: readonly AccessRole[], place: Place) {
  const indexOf = new Map(roles.map(({ name }, index) => [name, index]));
  const visited = new Set<number>();
  for (const start of roles.keys()) {
    // The path is a list and not the call stack, since a chain may be thousands long.
    const path = visited.has(start) ? [] : [{ index: start, next: 0 }];
    const depthOf = new Map([[start, 0]]);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      visited.add(top.index);
      const parent = roles[top.index]?.inherits[top.next++];
      const index = parent === undefined ? undefined : indexOf.get(parent);
      const depth = index === undefined ? undefined : depthOf.get(index);
      if (parent === undefined) {
        depthOf.delete(top.index);
        path.pop();
      } else if (depth !== undefined) {
        const loop = path.slice(depth, depth + 20).map((step) => roles[step.index]?.name);
        const names = [...loop, ...(path.length - depth > 20 ? ['…'] : []), parent].join(' → ');
        place
          .at(top.index, 'inherits', top.next - 1)
          .error('role-cycle', `These roles inherit in a cycle: ${names}.`, 'Remove one of the links.');
      } else if (index !== undefined && !visited.has(index)) {
        depthOf.set(index, path.push({ index, next: 0 }) - 1);
      }
    }
  }
}

function validateRule(rule: ResourceRule, policies: ReadonlySet<string>, place: Place) {
  checkName(rule.resourceType, place, 'resource_type');
  if (rule.resourceType === ANY) {
    const advice = 'Write a rule for each type, or a deny policy.';
    place.at('resource_type').error('bad-value', 'A resource rule cannot cover every type.', advice);
  }
  if (rule.resourceId === '' || rule.resourceId === ANY) {
    const advice = 'Leave "resource_id" out to cover the whole type.';
    place.at('resource_id').error('bad-value', `"resource_id" cannot be "${rule.resourceId}".`, advice);
  }
  if (rule.policy !== undefined && !policies.has(rule.policy)) {
    const advice = suggest(rule.policy, policies, 'Add it to "policies", or remove this reference.');
    place.at('policy').error('unknown-policy', `No policy is named "${rule.policy}".`, advice);
  }
}

const isNames = (value: unknown) =>
  value === null || (Array.isArray(value) && value.every((name) => typeof name === 'string'));

function validateSubject({ properties }: DirectoryEntry, place: Place) {
  for (const { name, json } of properties) {
    if (name === 'roles' && !isNames(tryParseJson(json))) {
      place.at(name).error('bad-shape', '"roles" must be a list of names.', 'Write it as [viewer, developer].');
    }
    const teams = name === 'team_roles' ? tryParseJson(json) : null;
    if (teams !== null && !(isRecord(teams) && Object.values(teams).every(isNames))) {
      const message = '"team_roles" must give a list of names for each team.';
      place.at(name).error('bad-shape', message, 'Write it as { payments: [developer] }.');
    }
  }
}

/** What refuses a document. Paths are those of the file that `writeAccess` gives. */
export function accessErrors(access: AccessDocument): Finding[] {
  const findings: Finding[] = [];
  const root = new Place(findings, ['access']);
  const each = <T>(section: string, items: readonly T[], validate: (item: T, place: Place) => void) => {
    for (const [index, item] of items.entries()) validate(item, root.at(section, index));
  };

  each('permissions', access.permissions, validatePermission);
  each('roles', access.roles, ({ name }, place) => checkName(name, place, 'name'));
  refuseCycles(access.roles, root.at('roles'));
  each('policies', access.policies, policyValidator());
  const policies = new Set(access.policies.map(({ name }) => name));
  each('resource_rules', access.resourceRules, (rule, place) => validateRule(rule, policies, place));
  each('subjects', access.subjects, validateSubject);
  for (const section of ['permissions', 'roles', 'policies'] as const) {
    const labels = access[section].map(({ name }) => name && `The name "${name}"`);
    refuseRepeats(labels, root.at(section), 'name');
  }
  for (const section of ['subjects', 'resources'] as const) {
    each(section, access[section], ({ type, id, properties }, place) => {
      checkName(type, place, 'type');
      checkName(id, place, 'id');
      checkProperties(properties, spellingsOf(entryKeys), place);
    });
    const labels = access[section].map(({ type, id }) => id && `The ${type} "${id}"`);
    refuseRepeats(labels, root.at(section), 'id');
  }
  return findings;
}

/** Every error in a document or, if it has none, every warning. */
export function validateAccess(access: AccessDocument): Finding[] {
  const errors = accessErrors(access);
  return hasErrors(errors) ? errors : accessWarnings(access);
}
