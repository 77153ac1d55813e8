import { parseJson } from '@/lib/policy/json/parse';
import { defaultConfig } from './defaults';
import { isPacked, listItems, unpack } from './lists';
import { ACTION_PACKAGE, actionClasses, dimensionKey, splitAttribute } from './spelling';
import {
  type AccessConfig,
  type ColumnList,
  type EndpointEntry,
  type GrantList,
  grantDimensions,
  type Holder,
  type PolicyDocument,
  type RowEntry,
  type RuleBody,
} from './types';

type Written = Record<string, unknown>;

const sameItems = (a: readonly string[] | undefined, b: readonly string[]) =>
  a?.length === b.length && a.every((item, index) => item === b[index]);

function writeGrant(dimension: string, { names, form }: GrantList): unknown {
  if (form === 'list') {
    return names.map((name) => {
      const [attribute, value] = splitAttribute(name);
      return dimension === 'attribute' && value !== undefined ? Object.fromEntries([[attribute, value]]) : name;
    });
  }
  const packed = dimension === 'attribute' && names.some(isPacked);
  const text = names.join(packed ? '~' : ' ');
  const readBack = packed && isPacked(text) ? unpack(text) : listItems(text);
  // A JSON array in a string carries any name, such as one with a space or a bracket.
  return sameItems(readBack, names) ? text : JSON.stringify(names);
}

function writeBlock<Entry extends Holder>(entries: readonly Entry[], write: (entry: Entry) => unknown): Written {
  const dimensions = new Map<string, [string, unknown][]>();
  for (const entry of entries) {
    const holders = dimensions.get(entry.dimension) ?? [];
    holders.push([entry.name, write(entry)]);
    dimensions.set(entry.dimension, holders);
  }
  return Object.fromEntries(Array.from(dimensions, ([name, holders]) => [name, Object.fromEntries(holders)]));
}

const writeConditions = ({ conditions }: RowEntry) =>
  conditions === 'all'
    ? conditions
    : conditions.map(({ column, operator, value }) => ({
        colName: column,
        operator,
        colValue: typeof value === 'string' ? value : [...value],
      }));

function writeColumns({ mode, columns }: ColumnList): string {
  const plain = columns.every((column) => /^[^\s,![][^\s,]*$/.test(column));
  return (mode === 'remove' ? '!' : '') + (plain ? columns.join(',') : JSON.stringify(columns));
}

/** An entry's `permission`, which is also what CEL sees under that name. */
export function writePermission(entry: EndpointEntry): Written {
  const pairs: [string, unknown][] = [];
  for (const dimension of grantDimensions) {
    const grant = entry.grants[dimension];
    if (grant) pairs.push([dimensionKey(dimension), writeGrant(dimension, grant)]);
  }
  if (entry.rowsAt !== undefined) pairs.push(['rowsAt', entry.rowsAt]);
  if (entry.rows) pairs.push(['row', writeBlock(entry.rows, writeConditions)]);
  if (entry.columns) pairs.push(['col', writeBlock(entry.columns, writeColumns)]);
  for (const { name, json } of entry.otherKeys ?? []) pairs.push([name, parseJson(json)]);
  return Object.fromEntries(pairs);
}

function writeEntry(entry: EndpointEntry): Written {
  const permission = writePermission(entry);
  const visibility = entry.visibility?.map(({ dimension, names }) => [dimensionKey(dimension), [...names]]);
  return {
    ...(entry.requestRules.length > 0 && { 'req-acc': [...entry.requestRules] }),
    ...(entry.responseRules.length > 0 && { 'res-fil': [...entry.responseRules] }),
    ...(Object.keys(permission).length > 0 && { permission }),
    ...(visibility && { visibility: Object.fromEntries(visibility) }),
  };
}

function writeRule(rule: RuleBody): Written {
  const actions = rule.actions.map((action) => ({
    actionClassName: ACTION_PACKAGE + actionClasses[action.kind],
    ...(action.kind === 'cel-rows' && { actionValues: { rowExpression: action.rowExpression } }),
  }));
  return {
    ruleId: rule.ruleId,
    ruleName: rule.ruleName,
    ruleType: rule.ruleType,
    ...(rule.ruleDesc !== '' && { ruleDesc: rule.ruleDesc }),
    ...(rule.version !== '' && { version: rule.version }),
    common: rule.common ? 'Y' : 'N',
    conditionLanguage: 'cel',
    conditionSecurityProfile: rule.profile,
    expression: rule.expression,
    ...(actions.length > 0 && { actions }),
  };
}

function writeConfig(config: AccessConfig): Written {
  const mappings = config.claimMappings.map(({ dimension, claims }) => [dimensionKey(dimension), [...claims]]);
  const { mode, unknownRuleFallback, maxCelEvaluations } = config.toolsList;
  const usual = defaultConfig().toolsList;
  const toolsListIsUsual =
    mode === usual.mode &&
    unknownRuleFallback === usual.unknownRuleFallback &&
    maxCelEvaluations === usual.maxCelEvaluations;
  return {
    enabled: config.enabled,
    accessRuleLogic: config.accessRuleLogic,
    defaultDeny: config.defaultDeny,
    defaultInclude: config.defaultInclude,
    skipPathPrefixes: [...config.skipPathPrefixes],
    ...(mappings.length > 0 && { claimMappings: Object.fromEntries(mappings) }),
    ...(!toolsListIsUsual && { toolsListAccessControl: { mode, unknownRuleFallback, maxCelEvaluations } }),
    ...(config.logFullCelContext && { logFullCelContext: true }),
  };
}

/**
 * The contents of `access-control.yml` and `rule.yml`, which `readDocument` turns back into the same document. Maps
 * settle only order, which decides nothing: filter entries are grouped by dimension, and names such as `7` come first.
 */
export function writeDocument(document: PolicyDocument) {
  return {
    config: writeConfig(document.config),
    rules: {
      ruleBodies: Object.fromEntries(document.rules.map((rule) => [rule.ruleId, writeRule(rule)])),
      endpointRules: Object.fromEntries(document.endpoints.map((entry) => [entry.key, writeEntry(entry)])),
    },
  };
}
