import fc from 'fast-check';
import { keyShape } from '@/lib/policy/endpoint/key';
import { accessConfig, endpointEntry, policyDocument } from './arbitraries';

const oneOf = (...values) => fc.constantFrom(...values);
const pick = (list, index) => list[index % list.length];
const claim = (name) => `auditInfo.subject_claims.ClaimsMap.${name}`;

const accessConditions = [
  'true',
  `${claim('region')} == "south"`,
  `${claim('region')} in ["north", "south"]`,
  `${claim('limit')} > 0 && ${claim('region')} != "north"`,
  `permission.roles.contains(${claim('sub')})`,
  `${claim('sub')} in permission.roles`,
  'pathParameters.id == "7"',
];
const rowConditions = ['row.id < 1', 'row.id <= 2', 'row.id < 2 || row.region == "north"', 'has(row.phone)'];

/** Each edit is a list, so that a failure prints it: its name and then its arguments. */
const edits = {
  setting: [
    accessConfig(),
    fc.nat(),
    (document, other, index) => {
      const name = pick(Object.keys(other), index);
      document.config[name] = other[name];
    },
  ],
  prefix: [
    oneOf('/a', '/a/b', '/b/', '/a/7@get', '/', '/a@', 'find_orders', 'shop.test/order'),
    ({ config }, prefix) => {
      config.skipPathPrefixes = [...config.skipPathPrefixes, prefix];
    },
  ],
  mapping: [
    oneOf('role', 'group'),
    oneOf(['grp'], ['role', 'roles', 'region'], ['role']),
    ({ config }, dimension, claims) => {
      config.claimMappings = [{ dimension, claims }];
    },
  ],
  add: [
    endpointEntry(),
    ({ endpoints }, entry) => {
      if (!endpoints.some(({ key }) => keyShape(key) === keyShape(entry.key))) endpoints.push(entry);
    },
  ],
  remove: [fc.nat(), ({ endpoints }, index) => endpoints.length > 1 && endpoints.splice(index % endpoints.length, 1)],
  field: [
    fc.nat(),
    oneOf('requestRules', 'responseRules', 'grants', 'rows', 'rows', 'columns', 'columns', 'rowsAt'),
    endpointEntry(),
    ({ endpoints }, index, name, other) => {
      const entry = pick(endpoints, index);
      if (name in other) entry[name] = other[name];
      else delete entry[name];
    },
  ],
  drop: [
    fc.nat(),
    oneOf('rows', 'columns', 'responseRules'),
    fc.nat(),
    ({ endpoints }, index, name, at) => {
      const list = pick(endpoints, index)[name];
      list?.splice(at % list.length, 1);
    },
  ],
  visibility: [
    fc.nat(),
    oneOf('role', 'group'),
    oneOf(['clerk'], ['lead', 'auditor']),
    ({ endpoints }, index, dimension, names) => {
      pick(endpoints, index).visibility = [{ dimension, names }];
    },
  ],
  accessRule: [
    oneOf('northern', 'not-vault', 'standard-role-access'),
    oneOf(...accessConditions),
    ({ rules }, id, text) => {
      rules.find(({ ruleId }) => ruleId === id).expression = text;
    },
  ],
  rowRule: [
    oneOf(...rowConditions),
    oneOf('true', 'statusCode == 200', 'statusCode < 300'),
    ({ rules }, rowExpression, expression) => {
      Object.assign(
        rules.find(({ ruleId }) => ruleId === 'low-ids'),
        { expression, actions: [{ kind: 'cel-rows', rowExpression }] },
      );
    },
  ],
};

const anyEdit = fc.oneof(
  ...[...Object.keys(edits), 'field', 'field', 'drop'].map((name) =>
    fc.tuple(fc.constant(name), ...edits[name].slice(0, -1)),
  ),
);

function edited(document, steps) {
  const copy = JSON.parse(JSON.stringify(document));
  for (const [name, ...given] of structuredClone(steps)) edits[name].at(-1)(copy, ...given);
  return copy;
}

/** Two documents that compile, a few edits apart. Most entries run both filters, so that their edits matter. */
export const editedPolicy = () =>
  fc
    .tuple(
      policyDocument(),
      fc.nat(2),
      fc.array(anyEdit, { maxLength: 2 }),
      fc.array(anyEdit, { minLength: 1, maxLength: 2 }),
      fc.boolean(),
    )
    .map(([document, plain, earlier, later, backwards]) => {
      const responseRules = ['standard-row-filter', 'standard-column-filter'];
      const endpoints = document.endpoints.map((entry) => (plain ? { ...entry, responseRules } : entry));
      const first = edited({ ...document, endpoints }, earlier);
      const pair = [first, edited(first, later)];
      return backwards ? pair.reverse() : pair;
    });
