import { CLAIMS_PATH } from '@/lib/policy/cel/context';
import { parseExpression, type Reference, type SyntaxNode, walk } from '@/lib/policy/cel/syntax';
import { claimNamed, isGrantDimension } from '@/lib/policy/document/spelling';
import type { EndpointEntry, PolicyDocument, RuleBody } from '@/lib/policy/document/types';
import { claimNames, claimPaths, compileDimensions } from '@/lib/policy/endpoint/claims';
import { memoised } from '@/lib/policy/memoised';
import type { Path } from './keep';

/** What an expression reads. `"tier" in map` reads that one member, as `has(map.tier)` does. */
export function referencesIn(text: string): Reference[] {
  const references: Reference[] = [];
  const sought = new Map<SyntaxNode, string>();
  const root = parseExpression(text);
  if (!root) return references;
  walk(root, (node, reference) => {
    if (reference) {
      const member = sought.get(node);
      references.push(member === undefined ? reference : { ...reference, fields: [...reference.fields, member] });
    } else if (node.op === 'in' && node.args[0].op === 'value' && typeof node.args[0].args === 'string') {
      sought.set(node.args[1], node.args[0].args);
    }
  });
  return references;
}

export const placesOfClaim = (name: string): Path[] => claimPaths(name).map((path) => ['claims', ...path]);

function claimsRead(fields: readonly string[]): Path[] {
  const [first = CLAIMS_PATH[1], , claim, ...below] = fields;
  if (first !== CLAIMS_PATH[1]) return [];
  return claim === undefined ? [['claims']] : placesOfClaim(claim).map((path) => [...path, ...below]);
}

const everything: Path[] = [['claims'], ['headers'], ['query'], ['body'], ['bodyText'], ['arguments']];

function placesOf({ variable, fields }: Reference, isHttp: boolean): Path[] {
  const below = (...place: string[]) => [...place, ...fields];
  switch (variable) {
    case 'auditInfo':
      return claimsRead(fields);
    case 'headers':
      return [below('headers')];
    case 'queryParameters':
      return [below('query')];
    case 'requestBody':
      return [below('body')];
    case 'requestBodyText':
      return [['body'], ['bodyText']];
    case 'toolArguments':
      return [below('arguments'), ...(isHttp ? [below('body')] : [below('body', 'data'), below('body', 'params')])];
    case 'context':
      return fields[0] === undefined ? everything : placesOf({ variable: fields[0], fields: fields.slice(1) }, isHttp);
    default:
      return [];
  }
}

/** The parts of a question that can change a key's verdict, and those that can change what its filters leave. */
interface Reads {
  verdict: Path[];
  filters: Path[];
}

const textsOf = ({ expression, actions }: RuleBody) => [
  expression,
  ...actions.flatMap((action) => (action.kind === 'cel-rows' ? action.rowExpression : [])),
];

function analyse({ config, rules, endpoints }: PolicyDocument) {
  const claimsOf = claimNames(config.claimMappings);
  const held = (dimension: string) => claimsOf(dimension).flatMap(placesOfClaim);
  const byId = new Map(
    rules.map((rule) => {
      const references = textsOf(rule).flatMap(referencesIn);
      const claims = rule.actions.flatMap(({ kind }) => (isGrantDimension(kind) ? held(kind) : []));
      const places = (isHttp: boolean) => [...claims, ...references.flatMap((each) => placesOf(each, isHttp))];
      return [rule.ruleId, { http: places(true), other: places(false) }];
    }),
  );

  function readsOf(entry: EndpointEntry): Reads {
    const { key, rows = [], columns = [], visibility = [] } = entry;
    const ofRules = (ids: string[]) => ids.flatMap((id) => byId.get(id)?.[key[0] === '/' ? 'http' : 'other'] ?? []);
    const ofHolders = (holders: { dimension: string }[]) =>
      [...new Set(holders.map(({ dimension }) => dimension))].flatMap(held);
    const compared = rows
      .flatMap(({ conditions }) => (conditions === 'all' ? [] : conditions))
      .flatMap(({ value }) => claimNamed(value) ?? []);
    return {
      verdict: [...ofRules(entry.requestRules), ...ofHolders(visibility)],
      filters: [
        ...ofRules(entry.responseRules),
        ...ofHolders([...rows, ...columns]),
        ...compared.flatMap(placesOfClaim),
      ],
    };
  }

  const entries = new Map(endpoints.map((entry) => [entry.key, entry]));
  function claimsRead(): Path[] {
    const read = new Set(endpoints.map(readsOf).flatMap(({ verdict, filters }) => [...verdict, ...filters]));
    return [
      ...new Map([...read].filter(([part]) => part === 'claims').map((path) => [path.join('\0'), path])).values(),
    ];
  }

  let claims: Path[] | undefined;
  return {
    /** The claims that any key reads. */
    get claims() {
      claims ??= claimsRead();
      return claims;
    },
    entryOf: (key: string | undefined) => (key === undefined ? undefined : entries.get(key)),
    readsOf,
    /** The claims that hold a dimension's names. */
    held,
    dimensionNamed: compileDimensions(config.claimMappings),
  };
}

export const documentReads = memoised(analyse);

/** The first place that was left out of a question and that one of `paths` would read. */
export function firstMissing(omitted: readonly string[], paths: readonly string[]): string | undefined {
  const isBelow = (inner: string, outer: string) => inner[outer.length] === '.' && inner.startsWith(outer);
  return omitted.find((place) => paths.some((path) => path === place || isBelow(path, place) || isBelow(place, path)));
}

export const dotted = (paths: readonly Path[]) => [...new Set(paths.map((path) => path.join('.')))];
