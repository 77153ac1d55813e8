// How light-4j's rule engine decides a rule of condition rows. It shares no code with the converter.
// `context` is what Java hands to a rule, as plain JSON: `auditInfo`, `headers`, `queryParameters`,
// `pathParameters`, `method`, `requestBody`, and each key of `permission`.

class RuleError extends Error {}

function fail(reason) {
  throw new RuleError(reason);
}

function lookUp(context, path) {
  let at = context;
  for (const step of path.split('.')) {
    if (Array.isArray(at)) at = /^\d+$/.test(step) && Number(step) < at.length ? at[step] : fail('not an index');
    else at = at !== null && typeof at === 'object' && Object.hasOwn(at, step) ? (at[step] ?? null) : null;
  }
  return at;
}

function textOf(value) {
  if (Array.isArray(value)) return `[${value.map(textOf).join(', ')}]`;
  if (value === null || typeof value !== 'object') return String(value);
  return `{${Object.entries(value)
    .map(([key, item]) => `${key}=${textOf(item)}`)
    .join(', ')}}`;
}

const asNumber = (value) =>
  /^[+-]?\d+(\.\d+)?$/.test(textOf(value)) ? Number(value) : fail('the value is not a number');
const number = (property) => (typeof property === 'number' ? property : fail('the property is not a number'));
const string = (property) => (typeof property === 'string' ? property : fail('the property is not a string'));

function equals(property, value, old) {
  if (property === null || value === null) return property === value;
  if (typeof value === 'string' && typeof property === 'number') return property === asNumber(value);
  if (typeof value === 'string' && typeof property === 'boolean') return old && property === /^true$/i.test(value);
  return JSON.stringify(property) === JSON.stringify(value);
}

function contains(property, value) {
  if (property === null || value === null) return property === value;
  return typeof value === 'string' && textOf(property).includes(value);
}

function matches(property, { value, flags, old }) {
  if (property === null && !old) return false;
  const pattern = flags.includes('x') ? value.replace(/(\\.)|#.*|\s/g, '$1') : value;
  const whole = `(?<![^])(?:${pattern || fail('no pattern')})(?![^])`;
  return new RegExp(whole, flags.replace(/[^ims]/g, '')).test(string(property));
}

const stringTest =
  (test) =>
  (property, { value }) =>
    property === null || value === null
      ? property === value
      : typeof property === 'string' && typeof value === 'string' && test(property, value);

const holdsValue = (property) => (value) =>
  Array.isArray(property) ? property.map(textOf).includes(value) : contains(property, value);

// JSON has no dates, and only 2.x falls back to comparing text.
const date = (property, { old }) => (old ? fail('the property is not a date') : string(property));
const wantedLength = ({ value, counts }) => (counts ? asNumber(value) : textOf(value).length);

const tests = {
  equals: (p, row) => equals(p, row.value, row.old),
  contains: (p, row) => contains(p, row.value),
  inList: (p, row) => (p === null ? row.values.length === 0 : row.values.some((value) => equals(p, value, row.old))),
  greaterThan: (p, row) => number(p) > asNumber(row.value),
  greaterThanOrEqual: (p, row) => number(p) >= asNumber(row.value),
  lessThan: (p, row) => number(p) < asNumber(row.value),
  lessThanOrEqual: (p, row) => number(p) <= asNumber(row.value),
  isNull: (p) => p === null,
  isEmpty: (p) => p === null || p === '',
  isBlank: (p) => p === null || textOf(p).trim() === '',
  before: (p, row) => date(p, row) < string(row.value),
  after: (p, row) => date(p, row) > string(row.value),
  on: (p, row) => date(p, row) === string(row.value),
  lengthEquals: (p, row) => row.value !== null && string(p).length === wantedLength(row),
  lengthGreaterThan: (p, row) => row.value !== null && string(p).length > wantedLength(row),
  lengthLessThan: (p, row) => row.value !== null && string(p).length < wantedLength(row),
  match: matches,
  startsWith: stringTest((text, value) => text.startsWith(value)),
  endsWith: stringTest((text, value) => text.endsWith(value)),
  containsIgnoreCase: stringTest((text, value) => text.toLowerCase().includes(value.toLowerCase())),
  containsAny: (p, row) => row.values.some(holdsValue(p)),
  containsAll: (p, row) => row.values.every(holdsValue(p)),
};

const opposites = {
  notEquals: 'equals',
  notContains: 'contains',
  notInList: 'inList',
  notMatch: 'match',
  isNotNull: 'isNull',
  exists: 'isNull',
  isNotEmpty: 'isEmpty',
  isNotBlank: 'isBlank',
  containsNone: 'containsAny',
};

const oldCodes = {
  EQ: 'equals',
  NEQ: 'notEquals',
  CS: 'contains',
  NCS: 'notContains',
  IN: 'inList',
  NIN: 'notInList',
  GT: 'greaterThan',
  LT: 'lessThan',
  NIL: 'isBlank',
  NNIL: 'isNotBlank',
  BF: 'before',
  AF: 'after',
  LEN_EQ: 'lengthEquals',
  LEN_GT: 'lengthGreaterThan',
  LEN_LT: 'lengthLessThan',
  MATCH: 'match',
  NMATCH: 'notMatch',
};

const codeOf = (row) => row.operatorCode ?? row.operator;
const isOld = (row) => Object.hasOwn(oldCodes, codeOf(row));

function valuesOf({ conditionValues, expected }) {
  if (expected === undefined) return conditionValues ?? [];
  const items = /^\[".*"\]$/.test(expected) ? JSON.parse(expected) : [expected].flat();
  return items.map((item) => ({ conditionValue: item, valueTypeCode: Number.isInteger(item) ? 'INTEGER' : 'STRING' }));
}

function rowHolds(row, context) {
  const old = isOld(row);
  const name = old ? oldCodes[codeOf(row)] : codeOf(row);
  const test = tests[opposites[name] ?? name] ?? fail('unknown operator');
  const path = [row.variableName, row.propertyPath ?? row.operand].filter(Boolean).join('.');
  const written = valuesOf(row);
  const values = written.map((item) => String(item.conditionValue));
  const result = test(lookUp(context, path), {
    old,
    values,
    value: written[0]?.expression ? lookUp(context, values[0]) : (values[0] ?? null),
    flags: old ? '' : (written[0]?.regexFlags ?? ''),
    counts: !old && written[0]?.valueTypeCode === 'INTEGER',
  });
  return name in opposites ? !result : result;
}

function evaluateExpression(text, holds) {
  const tokens = text.match(/[()]|[^()\s]+/g);
  const take = (word) => tokens[0]?.toUpperCase() === word && tokens.shift();
  const series = (word, next) => {
    const results = [next()];
    while (take(word)) results.push(next());
    return results;
  };
  const either = () => series('OR', () => series('AND', single).every(Boolean)).some(Boolean);
  const single = () => {
    if (!take('(')) return holds(tokens.shift());
    const result = either();
    return take(')') ? result : fail('unclosed bracket');
  };
  const result = either();
  return tokens.length === 0 ? result : fail('text after the expression');
}

function evaluate({ conditions: rows = [], conditionExpression }, holds) {
  if (rows.length === 0) return true;
  if (conditionExpression?.trim()) {
    const named = (id) => rows.find((row) => row.conditionId === id) ?? fail('unknown row');
    return evaluateExpression(conditionExpression, (id) => holds(named(id)));
  }
  if (!rows.some((row) => row.joinCode || isOld(row))) return rows.every(holds);
  return rows.reduce((before, row) => {
    const held = holds(row);
    return { AND: before && held, OR: before || held, NOT: before && !held }[row.joinCode] ?? fail('no join code');
  }, true);
}

/** The condition's verdict, and the ids of the rows that held, which an action can read. An error fails the rule. */
export function evaluateRows(ruleBody, context) {
  const held = new Set();
  try {
    const holds = evaluate(ruleBody, (row) => rowHolds(row, context) && Boolean(held.add(row.conditionId)));
    return { holds, held };
  } catch (error) {
    if (error instanceof RuleError) return { holds: false, held };
    throw error;
  }
}

export const conditionHolds = (ruleBody, context): boolean => evaluateRows(ruleBody, context).holds;
