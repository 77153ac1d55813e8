// The keys of policies.yaml. Each list of spellings begins with the one that is written.

const active = ['active', 'is_active', 'isActive'];
const resourceType = ['resource_type', 'resourceType'];
const named = { name: ['name'], description: ['description'] };

export const sectionKeys = {
  permissions: ['permissions', 'access_permissions'],
  roles: ['roles'],
  policies: ['policies', 'access_policies'],
  resourceRules: ['resource_rules', 'resourceRules', 'resource_access_rules'],
  subjects: ['subjects'],
  resources: ['resources'],
};

export const permissionKeys = {
  ...named,
  resourceType,
  action: ['action'],
  system: ['system', 'is_system', 'isSystem'],
  active,
};

export const roleKeys = { ...named, scope: ['scope'], inherits: ['inherits'], permissions: ['permissions'] };

export const policyKeys = {
  ...named,
  effect: ['effect'],
  priority: ['priority'],
  active,
  actions: ['actions'],
  resourceTypes: ['resource_types', 'resourceTypes'],
  conditions: ['conditions'],
  message: ['message', 'deny_message'],
  timezone: ['timezone', 'time_zone', 'timeZone'],
  cedar: ['cedar'],
  engine: ['engine'],
};

export const ruleKeys = {
  resourceType,
  resourceId: ['resource_id', 'resourceId'],
  policy: ['policy', 'policy_id'],
  allowedRoles: ['allowed_roles', 'allowedRoles'],
  deniedUsers: ['denied_users', 'deniedUsers'],
  active,
};

export const entryKeys = { id: ['id'], type: ['type'] };

/** Columns that a dump of a table brings along, and that decide nothing. */
export const bookkeeping = ['id', 'created_at', 'updated_at', 'created_by'];

export const spellingsOf = (keys: Record<string, string[]>) => Object.values(keys).flat();
