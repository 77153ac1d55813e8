import fc from 'fast-check';
import { standardRules } from '@/lib/policy/document/standard-rules';
import { keyShape, splitKey } from '@/lib/policy/endpoint/key';

// Everything is drawn from small pools, so that callers, keys, filters and bodies often meet.

const oneOf = (...values) => fc.constantFrom(...values);
const few = (item, minLength = 0, maxLength = 3) => fc.uniqueArray(item, { minLength, maxLength });
const often = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 4 }, { arbitrary: rare, weight: 1 });
const plain = (fields, requiredKeys) =>
  fc.record(fields, { noNullPrototype: true, ...(requiredKeys && { requiredKeys }) });

const name = often(oneOf('clerk', 'auditor', 'lead'), oneOf('no', '007', '1e3', '[a]', '__proto__', 'кассир'));
const attribute = oneOf('night', 'branch^=^east', 'city^=^New York');
const field = often(
  oneOf('id', 'region', 'buyer', 'phone'),
  oneOf('items', 'data', '__proto__', 'a/b', '!x', 'a, b', 'é'),
);
const anyColumn = often(field, oneOf('/buyer/phone', '/buyer/id', '/buyer', '/buyer/buyer/id', '/a~1b', '/buyer/0'));
const number = oneOf('0', '-0', '1', '1.0', '2', '-3', '1.5', '1.50', '1e2', '9007199254740992', '9007199254740993');
const word = oneOf('north', 'south', 'New York', 'a,b', 'true', '1', '', 'é"\\');

export const rowCondition = (column = anyColumn) =>
  fc.oneof(
    plain({ column, operator: oneOf('=', '!='), value: fc.oneof(word, number, oneOf('@region', '@absent')) }),
    plain({ column, operator: oneOf('<', '<=', '>', '>='), value: often(number, oneOf('@limit')) }),
    plain({
      column,
      operator: oneOf('in', 'not in'),
      value: often(few(fc.oneof(word, number, oneOf('@x'))), oneOf('@regions')),
    }),
    plain({ column, operator: oneOf('range'), value: oneOf(['0', '1.5'], ['-3', '9007199254740992']) }),
  );

const holder = often(
  plain({ dimension: often(oneOf('role'), oneOf('group', 'position', 'user', 'region')), name }),
  plain({ dimension: oneOf('attribute'), name: attribute }),
);

/** Filter entries, grouped by dimension as a file has them. */
const entries = (filter) =>
  fc
    .uniqueArray(fc.tuple(holder, filter), {
      maxLength: 3,
      selector: ([{ dimension, name }]) => `${dimension} ${name}`,
    })
    .map((pairs) =>
      pairs.map(([who, what]) => ({ ...who, ...what })).sort((a, b) => a.dimension.localeCompare(b.dimension)),
    );

const grant = (names) => plain({ names: few(names), form: oneOf('text', 'list') });

const customRule = (ruleId, ruleType, expression, actions = [], profile = 'strict') => ({
  ...standardRules.role,
  ...{ ruleId, ruleName: ruleId, ruleType, ruleDesc: '', version: '1.0', common: false, profile, expression, actions },
});

const rules = [
  ...Object.values(standardRules),
  customRule('northern', 'req-acc', 'auditInfo.subject_claims.ClaimsMap.region == "north"'),
  customRule('not-vault', 'req-acc', '!endpoint.matches("^/c")', [{ kind: 'role' }], 'standard'),
  customRule('low-ids', 'res-fil', 'statusCode == 200', [{ kind: 'cel-rows', rowExpression: 'row.id < 2' }]),
];
const idsOf = (phase) => rules.filter(({ ruleType }) => ruleType === phase).map(({ ruleId }) => ruleId);

const pathOf = (segment) => fc.array(segment, { maxLength: 3 }).map((segments) => `/${segments.join('/')}`);

export const httpKey = () =>
  fc
    .tuple(
      pathOf(oneOf('a', 'b', 'c', '{id}', '{name}', '{name}.json', 'v{n}', '{x}.{y}')),
      often(oneOf('get'), oneOf('post')),
    )
    .map(([path, method]) => `${path}@${method}`);

export const requestPath = () => pathOf(oneOf('a', 'b', 'c', '7', 'r.json', 'v1', 'v1.json', 'r.csv', '.json', 'v'));

export const endpointEntry = (key = often(httpKey(), oneOf('shop.test/order/list/0.1.0', 'find_orders@call'))) =>
  plain(
    {
      key,
      requestRules: often(oneOf([standardRules.role.ruleId]), few(oneOf(...idsOf('req-acc')))),
      responseRules: few(oneOf(...idsOf('res-fil'))),
      grants: plain({ role: grant(name), group: grant(name), user: grant(name), attribute: grant(attribute) }, [
        'role',
      ]),
      rows: entries(
        plain({ conditions: often(fc.array(rowCondition(), { minLength: 1, maxLength: 2 }), oneOf('all')) }),
      ),
      columns: entries(plain({ mode: oneOf('keep', 'remove'), columns: few(anyColumn, 1) })),
      rowsAt: often(oneOf(undefined), oneOf('/data', '/data/items')),
      otherKeys: oneOf([{ name: 'tier', json: '{"id":9007199254740993}' }]),
    },
    ['key', 'requestRules', 'responseRules', 'grants', 'columns'],
  ).map(({ rowsAt, ...entry }) => (rowsAt ? { ...entry, rowsAt } : entry));

export const accessConfig = () =>
  plain({
    enabled: often(oneOf(true), often(oneOf(true), oneOf(false))),
    accessRuleLogic: oneOf('any', 'all'),
    defaultDeny: fc.boolean(),
    defaultInclude: fc.boolean(),
    skipPathPrefixes: often(oneOf([]), few(oneOf('/c', '/b/', '/a@post'))),
    claimMappings: often(oneOf([]), oneOf([{ dimension: 'role', claims: ['realm/roles', 'role'] }])),
    toolsList: plain({
      mode: oneOf('none', 'permission', 'cel'),
      unknownRuleFallback: oneOf('hidden', 'visible'),
      maxCelEvaluations: oneOf(1, 100),
    }),
    logFullCelContext: fc.boolean(),
  });

/** A document that compiles. */
export const policyDocument = () =>
  plain({
    config: accessConfig(),
    rules: fc.constant(rules),
    endpoints: fc.uniqueArray(endpointEntry(), { minLength: 1, maxLength: 5, selector: ({ key }) => keyShape(key) }),
  }).map((document) => structuredClone(document));

export const claims = () =>
  plain(
    {
      role: fc.oneof(
        few(name, 1),
        few(name, 1).map((names) => names.join(' ')),
      ),
      grp: few(name),
      sub: name,
      att: oneOf('night', 'branch^=^east~city^=^New York', { branch: 'east' }),
      region: word,
      regions: few(word),
      limit: oneOf(1, '1.5', 'many'),
    },
    ['role'],
  );

/** A document and an HTTP request, which more often than not is aimed at one of its keys. */
export const documentWithRequest = () =>
  fc.tuple(policyDocument(), fc.nat(6), requestPath(), claims()).map(([document, index, stray, claims]) => {
    const keys = document.endpoints.map(({ key }) => key).filter((key) => key.startsWith('/'));
    const aimed = index < 6 && keys.length > 0 && splitKey(keys[index % keys.length]);
    const { path, method } = aimed || { path: stray, method: 'get' };
    return { document, request: { method: method.toUpperCase(), path: path.replaceAll(/\{\w+\}/g, '7'), claims } };
  });

const escaped = (text) =>
  `"${text.replace(/./gs, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)}"`;
const stringText = (text) => often(text.map(JSON.stringify), text.map(escaped));
const space = often(oneOf(''), oneOf(' ', '\n\t'));
const spaced = (text) => fc.tuple(space, text, space).map((parts) => parts.join(''));
const listText = (item) => fc.array(spaced(item), { maxLength: 4 }).map((items) => `[${items.join(',')}]`);
const objectText = (value, key = field) =>
  fc
    .array(fc.tuple(spaced(stringText(key)), spaced(value)), { maxLength: 6, size: 'max' })
    .map((members) => `{${members.map((member) => member.join(':')).join(',')}}`);

const scalar = fc.oneof(number, stringText(word), often(number, oneOf('true', 'false', 'null')));
export const cellText = () => scalar;
const nested = (inner) => fc.oneof(scalar, scalar, objectText(inner), listText(often(objectText(inner), inner)));

/** The text of a response: rows, an envelope or any other JSON, with repeated and escaped keys and odd spacing. */
export function bodyText() {
  const row = objectText(nested(nested(scalar)));
  const rows = often(listText(row), listText(often(row, scalar)));
  const envelope = (inner) => objectText(often(inner, scalar), oneOf('items', 'data', 'total'));
  return spaced(fc.oneof(rows, rows, row, envelope(rows), envelope(often(envelope(rows), row)), nested(scalar)));
}
