const RULE_FIELDS =
  'ruleId ruleName ruleVersion hostId ruleType common ruleGroup ruleDesc ruleOwner conditionExpression conditions actions';
const ROW_FIELDS = 'conditionId conditionDesc propertyPath operatorCode index conditionValues';
const ACTION_CLASS =
  /^com\.networknt\.rule\.((Role|Group|Position|User|Attribute)BasedAccessControl|Response(Row|Column)Filter)Action$/;

const isMap = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const hasOnly = (fields) => (map) => Object.keys(map).every((field) => fields.split(' ').includes(field));

const isRule = (rule) =>
  hasOnly(RULE_FIELDS)(rule) &&
  (rule.conditions ?? []).every(hasOnly(ROW_FIELDS)) &&
  (rule.actions ?? []).every((action) => ACTION_CLASS.test(action.actionClassName));

const isIdList = (list = []) => Array.isArray(list) && list.every((id) => typeof id === 'string');

/** One unknown field or action class stops startup. */
export const starts = ({ ruleBodies, endpointRules }) =>
  isMap(ruleBodies) &&
  isMap(endpointRules) &&
  Object.values(ruleBodies).every(isRule) &&
  Object.values(endpointRules).every((entry) => isIdList(entry['req-acc']) && isIdList(entry['res-fil']));
