import type { EndpointEntry, Phase, RuleAction, RuleBody } from './types';

type StandardKind = Exclude<RuleAction['kind'], 'cel-rows'>;

// The condition is `true` because a false `res-fil` condition fails the response:
// `statusCode == 200` would turn every 404 into an error.
const standard = (
  kind: StandardKind,
  ruleId: string,
  ruleName: string,
  ruleType: Phase,
  ruleDesc: string,
): RuleBody => ({
  ruleId,
  ruleName,
  ruleType,
  ruleDesc,
  version: '',
  common: true,
  profile: 'strict',
  expression: 'true',
  actions: [{ kind }],
});

const access = (kind: StandardKind, ruleName: string, whom: string) =>
  standard(kind, `standard-${kind}-access`, ruleName, 'req-acc', `Allows a caller who ${whom}.`);

/** The rules that the grid attaches for the administrator, by the action that each runs. */
export const standardRules: Record<StandardKind, RuleBody> = {
  role: access('role', 'Granted roles', 'holds a granted role'),
  group: access('group', 'Granted groups', 'is in a granted group'),
  position: access('position', 'Granted positions', 'holds a granted position'),
  attribute: access('attribute', 'Granted attributes', 'has every granted attribute'),
  user: access('user', 'Granted users', 'is a granted user'),
  rows: standard(
    'rows',
    'standard-row-filter',
    'Row filters',
    'res-fil',
    "Keeps the rows that the caller's filters allow.",
  ),
  columns: standard(
    'columns',
    'standard-column-filter',
    'Column filters',
    'res-fil',
    "Keeps the columns that the caller's filters allow.",
  ),
};

const standardIds = new Set(Object.values(standardRules).map((rule) => rule.ruleId));

export const isStandardRule = (ruleId: string) => standardIds.has(ruleId);

/** An entry that nobody passes, and that keeps requests from falling to a parent key or a default. */
export const deniedEntry = (key: string): EndpointEntry => ({
  key,
  requestRules: [standardRules.role.ruleId],
  responseRules: [],
  grants: {},
});
