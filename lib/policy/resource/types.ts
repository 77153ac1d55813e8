// A host's resource policy with every spelling settled. Like a `PolicyDocument` it is plain JSON, and whatever a user
// names is held in a list, never as an object's key.

/** One of a policy's or a directory entry's own keys. Its value is JSON text, so that no digit is lost. */
export interface Property {
  name: string;
  json: string;
}

export interface AccessPermission {
  name: string;
  description: string;
  /** Both are empty where the name alone says it: `tools.execute` is `execute` on a `tool`. */
  resourceType: string;
  action: string;
  /** It cannot be renamed or deleted. */
  system: boolean;
  /** A permission that is switched off is granted by no role, not even through a wildcard. */
  active: boolean;
}

export interface AccessRole {
  name: string;
  description: string;
  /** A label: `global`, `team` or `personal`. A subject's `team_roles` are what ties a role to a team. */
  scope: string;
  inherits: string[];
  /** Names of permissions, which may hold wildcards: `*`, `tools.*`, `*.read`. */
  permissions: string[];
}

/** A policy that is decided outside the runtime: by Cedar, or by an engine that an `admin` has registered. */
export type OutsideEngine = { kind: 'cedar'; text: string } | { kind: 'remote'; engineId: string };

export interface AccessPolicy {
  name: string;
  description: string;
  effect: 'allow' | 'deny';
  /** It picks the reason that is reported, and never the verdict. */
  priority: number;
  active: boolean;
  /** As they were written, with `AND`, `IN` and the like. All must hold. */
  conditions: string[];
  /** An empty list covers every action, or every type. */
  actions: string[];
  resourceTypes: string[];
  /** The reason that a denied caller is given. Empty for the standard one. */
  message: string;
  /** An IANA name. Empty means UTC. */
  timezone: string;
  /** Readable as `policy.<name>`. */
  properties: Property[];
  /** Its answer counts as one more condition. With no answer, the policy cannot be evaluated. */
  engine?: OutsideEngine;
}

export interface ResourceRule {
  resourceType: string;
  /** Absent covers the whole type. */
  resourceId?: string;
  /** Limits that policy to the resources of the rules that name it. */
  policy?: string;
  /** A gate that grants nothing. Absent means no gate. */
  allowedRoles?: string[];
  /** Ids or emails. */
  deniedUsers: string[];
  active: boolean;
}

export interface DirectoryEntry {
  type: string;
  id: string;
  properties: Property[];
}

export interface AccessDocument {
  permissions: AccessPermission[];
  roles: AccessRole[];
  policies: AccessPolicy[];
  resourceRules: ResourceRule[];
  subjects: DirectoryEntry[];
  resources: DirectoryEntry[];
}

export const emptyAccess = (): AccessDocument => ({
  permissions: [],
  roles: [],
  policies: [],
  resourceRules: [],
  subjects: [],
  resources: [],
});
