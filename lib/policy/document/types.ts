// The policy of one API version with every spelling settled. It is plain JSON, so it can be stored and sent as it is.
// Whatever a user names is held in a list, never as an object's key: `__proto__` is a legal role.

export const grantDimensions = ['role', 'group', 'position', 'attribute', 'user'] as const;
export type GrantDimension = (typeof grantDimensions)[number];

export const rowOperators = ['=', '!=', '<', '<=', '>', '>=', 'in', 'not in', 'range'] as const;
export type RowOperator = (typeof rowOperators)[number];

export const phases = ['req-acc', 'res-fil'] as const;
export type Phase = (typeof phases)[number];

export type Profile = 'strict' | 'standard';

/** Joins an attribute's name and value into one name: `branch^=^east`. */
export const ATTRIBUTE_SEPARATOR = '^=^';

/** Whom an entry is for. A dimension that is not a grant dimension reads the claim of that name. */
export interface Holder {
  dimension: string;
  name: string;
}

export interface AccessConfig {
  enabled: boolean;
  accessRuleLogic: 'any' | 'all';
  defaultDeny: boolean;
  defaultInclude: boolean;
  skipPathPrefixes: string[];
  /** The claims that hold a dimension's names, in place of the default ones. `/` walks into a claim. */
  claimMappings: { dimension: string; claims: string[] }[];
  toolsList: {
    mode: 'none' | 'permission' | 'cel';
    unknownRuleFallback: 'hidden' | 'visible';
    maxCelEvaluations: number;
  };
  /** Carried for Light-Fabric. It decides nothing. */
  logFullCelContext: boolean;
}

export type RuleAction = { kind: GrantDimension | 'rows' | 'columns' } | { kind: 'cel-rows'; rowExpression: string };

export interface RuleBody {
  /** The name that endpoints use: the rule's key in `ruleBodies`. */
  ruleId: string;
  ruleName: string;
  ruleType: Phase;
  ruleDesc: string;
  version: string;
  common: boolean;
  profile: Profile;
  /** CEL, trimmed. `true` where the file had actions and no condition. */
  expression: string;
  actions: RuleAction[];
}

export interface RowCondition {
  /** A top-level key, or a JSON Pointer when it starts with `/`. */
  column: string;
  operator: RowOperator;
  /** Text, so that no digit is lost. `@name` is a claim. `in`, `not in` and `range` take a list, or a claim. */
  value: string | string[];
}

export interface RowEntry extends Holder {
  conditions: RowCondition[] | 'all';
}

export interface ColumnList {
  mode: 'keep' | 'remove';
  /** Top-level keys, or JSON Pointers where they start with `/`. */
  columns: string[];
}

/** An empty list would be refused or ignored, so one that keeps nothing names a column that no row has. */
export const NO_COLUMN = '(no column)';

export interface ColumnEntry extends Holder, ColumnList {}

/** `permission.roles` and its like. CEL can read these, so whether the file had text or a list is kept. */
export interface GrantList {
  names: string[];
  form: 'text' | 'list';
}

export interface EndpointEntry {
  /** `/offers/{id}@get`, a hybrid operation's id, or `tool_name@call`. */
  key: string;
  requestRules: string[];
  responseRules: string[];
  grants: Partial<Record<GrantDimension, GrantList>>;
  /** Absent means no `row` block, which keeps every row. An empty block matches nobody. */
  rows?: RowEntry[];
  columns?: ColumnEntry[];
  /** A JSON Pointer to the rows in an envelope other than `items`. `''` is the body itself, even if it has `items`. */
  rowsAt?: string;
  /** The other keys of `permission`, which only CEL reads, each value as JSON text. */
  otherKeys?: { name: string; json: string }[];
  /** For MCP tools: the caller must hold one of the names in every dimension listed. */
  visibility?: { dimension: string; names: string[] }[];
}

export interface PolicyDocument {
  config: AccessConfig;
  rules: RuleBody[];
  endpoints: EndpointEntry[];
}

/** The parsed contents of `access-control.yml` and `rule.yml`, in any spelling that has one meaning. */
export interface PolicySource {
  config?: unknown;
  rules?: unknown;
}
