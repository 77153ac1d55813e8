import type { Resolve } from '@/lib/policy/cel/compile';
import { CLAIMS_PATH, contextVariables, type ExpressionUse } from '@/lib/policy/cel/context';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { own, valueUnder } from '@/lib/policy/json/values';
import { bodyOf, type Call, hasBody, queryOf, requestKey } from './call';
import { topClaimReader, withFallbacks } from './claims';
import { credentialHeaders } from './credentials';
import { parseKey, pathParameters } from './key';
import { cleanPath } from './path';

type Read = (call: Call) => unknown;

const writes = new Set(['post', 'put', 'patch', 'delete']);

/** Builds a variable at most once for a call, however many rules and rows read it. */
const once =
  (build: Read): Read =>
  (call) => {
    call.built ??= new Map();
    if (!call.built.has(build)) call.built.set(build, build(call));
    return call.built.get(build);
  };

function headersOf({ request, tool }: Call) {
  const pairs = Object.entries((request ?? tool)?.headers ?? {}).map(
    ([name, value]) => [name.toLowerCase(), [value].flat().at(-1)] as const,
  );
  return Object.fromEntries(pairs.filter(([name, value]) => value !== undefined && !credentialHeaders.has(name)));
}

export const parametersOf = ({ route, path, tool }: Call) =>
  route && !tool ? pathParameters(parseKey(route.key)?.segments ?? [], path) : {};

const correlationId: Read = ({ request, tool }) => (request ?? tool)?.correlationId ?? '';
const requestBody = once(({ request }) => (request && hasBody(request) ? bodyOf(request) : {}));
const permissionOf = (call: Call) => call.route?.permission ?? {};

const variables: Record<string, Read> = {
  auditInfo: once((call) => ({
    subject_claims: { ClaimsMap: withFallbacks(call.claims) },
    correlation_id: correlationId(call),
  })),
  headers: once(headersOf),
  endpoint: (call) => (call.response ? call.route?.key : requestKey(call)),
  permission: permissionOf,
  correlationId,
  requestMethod: ({ request }) => request?.method.toUpperCase() ?? '',
  requestPath: ({ request }) => (request ? cleanPath(request.path) : ''),
  queryParameters: once(({ request }) => (request ? queryOf(request) : {})),
  pathParameters: once(parametersOf),
  requestBody,
  requestBodyText: once(
    ({ request }) => request?.bodyText ?? (request && hasBody(request) ? stringifyJson(request.body) : ''),
  ),
  toolName: ({ tool }) => tool?.name ?? '',
  toolArguments: (call) => call.data ?? (writes.has(call.method) ? requestBody(call) : {}),
  statusCode: ({ response }) => response?.status,
  responseBody: ({ response }) => response?.bodyText,
  context: once((call) => {
    const names = [...contextVariables.keys()].filter((name) => name !== 'context');
    return { ...permissionOf(call), ...Object.fromEntries(names.map((name) => [name, variableReader(name)(call)])) };
  }),
};

/** Any other name is a key of `permission`, which therefore cannot replace a variable. */
const variableReader = (name: string): Read => own(variables, name) ?? ((call) => own(permissionOf(call), name));

export const readsPermission = (variable: string) =>
  variable === 'permission' || variable === 'context' || !Object.hasOwn(variables, variable);

export const resolveFor =
  (use: ExpressionUse): Resolve<Call> =>
  ({ variable, fields }) => {
    const [first, second, claim, ...below] = fields;
    if (claim !== undefined && [variable, first, second].every((name, index) => name === CLAIMS_PATH[index])) {
      const readClaim = topClaimReader(claim);
      return below.length === 0
        ? (call) => readClaim(call.claims)
        : (call) => valueUnder(readClaim(call.claims), below);
    }
    const read: Read = use === 'row' && variable === 'row' ? (call) => call.row : variableReader(variable);
    return (call) => valueUnder(read(call), fields);
  };
