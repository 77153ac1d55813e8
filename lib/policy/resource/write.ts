import { recordOfProperties } from './properties';
import type { AccessDocument, AccessPermission, AccessPolicy, AccessRole, DirectoryEntry, ResourceRule } from './types';

const unless = <T>(usual: T, value: T) => (value === usual ? undefined : value);
const some = <T>(items: readonly T[]) => (items.length > 0 ? [...items] : undefined);

const present = (fields: Record<string, unknown>) =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));

const writePermission = (permission: AccessPermission) =>
  present({
    name: permission.name,
    description: unless('', permission.description),
    resource_type: unless('', permission.resourceType),
    action: unless('', permission.action),
    system: unless(false, permission.system),
    active: unless(true, permission.active),
  });

const writeRole = (role: AccessRole) =>
  present({
    name: role.name,
    description: unless('', role.description),
    scope: role.scope,
    inherits: some(role.inherits),
    permissions: some(role.permissions),
  });

const writePolicy = ({ engine, ...policy }: AccessPolicy) => ({
  ...present({
    name: policy.name,
    description: unless('', policy.description),
    effect: policy.effect,
    priority: unless(0, policy.priority),
    active: unless(true, policy.active),
    actions: some(policy.actions),
    resource_types: some(policy.resourceTypes),
    conditions: some(policy.conditions),
    message: unless('', policy.message),
    timezone: unless('', policy.timezone),
    cedar: engine?.kind === 'cedar' ? engine.text : undefined,
    engine: engine?.kind === 'remote' ? engine.engineId : undefined,
  }),
  ...recordOfProperties(policy.properties),
});

const writeRule = (rule: ResourceRule) =>
  present({
    resource_type: rule.resourceType,
    resource_id: rule.resourceId,
    policy: rule.policy,
    allowed_roles: rule.allowedRoles && [...rule.allowedRoles],
    denied_users: some(rule.deniedUsers),
    active: unless(true, rule.active),
  });

const writeEntry = ({ id, type, properties }: DirectoryEntry) => ({ id, type, ...recordOfProperties(properties) });

/** The contents of `policies.yaml`, which `readAccess` reads back as they were. A long number is an `ExactNumber`. */
export const writeAccess = (access: AccessDocument): Record<string, unknown> =>
  present({
    permissions: access.permissions.map(writePermission),
    roles: access.roles.map(writeRole),
    policies: access.policies.map(writePolicy),
    resource_rules: access.resourceRules.map(writeRule),
    subjects: some(access.subjects.map(writeEntry)),
    resources: some(access.resources.map(writeEntry)),
  });
