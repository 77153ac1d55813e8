import type { Phase, Profile } from '@/lib/policy/document/types';

/** Where an expression runs: as a rule's condition in either phase, or once for each row. */
export type ExpressionUse = Phase | 'row';

export interface ExpressionPlace {
  use: ExpressionUse;
  profile: Profile;
}

export interface ContextName {
  name: string;
  /** A method is written after a value: `text.startsWith("a")`. */
  kind: 'variable' | 'function' | 'method';
  description: string;
  uses: readonly ExpressionUse[];
  /** `standard` if the strict profile bars it. */
  profile: Profile;
}

export const CLAIMS_PATH = ['auditInfo', 'subject_claims', 'ClaimsMap'] as const;

const everywhere = ['req-acc', 'res-fil', 'row'] as const;

const named =
  (kind: ContextName['kind']) =>
  (
    name: string,
    description: string,
    uses: readonly ExpressionUse[] = everywhere,
    profile: Profile = 'strict',
  ): ContextName => ({
    name,
    kind,
    description,
    uses,
    profile,
  });
const [variable, plain, method] = [named('variable'), named('function'), named('method')];

export const contextNames: readonly ContextName[] = [
  variable('auditInfo', `The caller. The token's claims are at ${CLAIMS_PATH.join('.')}.`),
  variable('headers', 'The request headers, by lower-case name, without credentials and cookies.'),
  variable('endpoint', "The request's key in an access rule, and the key that matched in a filter."),
  variable('permission', "The endpoint's permission block."),
  variable('roles', 'permission.roles.'),
  variable('row', 'The row, in a row expression. Elsewhere, permission.row.'),
  variable('col', 'permission.col.'),
  variable('correlationId', "The request's correlation id, or an empty string."),
  variable('requestMethod', 'The HTTP method, in upper case.'),
  variable('requestPath', 'The decoded path, without the query.'),
  variable('queryParameters', 'The query parameters. A repeated one is a list.'),
  variable('pathParameters', "The values of the key's {parameters}, as text."),
  variable('requestBody', 'The JSON body of the request, or an empty map if it has none.'),
  variable('requestBodyText', 'The body of the request as text.'),
  variable('toolName', "The MCP tool's name. It is empty for HTTP."),
  variable('toolArguments', "A tool's arguments, a hybrid operation's data, or the body of a write."),
  variable('statusCode', 'The status of the response.', ['res-fil']),
  variable('responseBody', 'The response as text, before any filter.', ['res-fil']),
  variable('context', 'Every variable, in one map.', ['req-acc'], 'standard'),
  plain('has', 'has(map.field): whether the field is there. Reading a missing one is an error.'),
  plain('size', 'size(value): the length of a string, list or map.'),
  plain('int', 'int(value): converts to a whole number.'),
  plain('double', 'double(value): converts to a number with a fraction.'),
  plain('string', 'string(value): converts to text.'),
  plain('bool', 'bool(text): converts to true or false.'),
  plain('type', 'type(value): its type, as in type(value) == string.'),
  plain('timestamp', 'timestamp("2030-01-31T09:00:00Z"): a moment that can be compared.'),
  plain('duration', 'duration("90m"): a length of time.'),
  method('all', 'list.all(x, test): whether every item passes.'),
  method('exists', 'list.exists(x, test): whether any item passes.'),
  method('exists_one', 'list.exists_one(x, test): whether exactly one item passes.'),
  method('filter', 'list.filter(x, test): the items that pass.'),
  method('map', 'list.map(x, value): a value for each item.'),
  method('contains', 'text.contains(part): also true for part of a word.'),
  method('containsIgnoreCase', 'text.containsIgnoreCase(part): contains, in any case.'),
  method('startsWith', 'text.startsWith(prefix).'),
  method('endsWith', 'text.endsWith(suffix).'),
  method('lowerAscii', 'text.lowerAscii(): the text in lower case.'),
  method('upperAscii', 'text.upperAscii(): the text in upper case.'),
  method('trim', 'text.trim(): the text without white space at its ends.'),
  method('split', 'text.split(separator): a list of the parts.'),
  method('join', 'list.join(separator): the items as one text.'),
  method('matches', 'text.matches(pattern): whether an RE2 pattern is found in it.', ['req-acc'], 'standard'),
];

/** Only an access rule can be standard: filters are strict whatever they ask for. */
export const isStandard = ({ use, profile }: ExpressionPlace) => use === 'req-acc' && profile === 'standard';

export const isAvailable = (name: ContextName, place: ExpressionPlace) =>
  name.uses.includes(place.use) && (name.profile === 'strict' || isStandard(place));

export const contextVariables: ReadonlyMap<string, ContextName> = new Map(
  contextNames.filter(({ kind }) => kind === 'variable').map((name) => [name.name, name]),
);
