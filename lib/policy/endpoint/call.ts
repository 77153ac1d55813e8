import type { Scope } from '@/lib/policy/cel/compile';
import { tryParseJson } from '@/lib/policy/json/parse';
import type { Claims, PolicyRequest, PolicyResponse, TextValues, ToolCall } from '@/lib/policy/question';
import { isHybridPath, readOperation } from './hybrid';
import { CALL, keyMethods, parseKey } from './key';
import { cleanPath, type Problem } from './path';
import type { Route } from './route';
import { requestProblem, toolProblem } from './shape';

/** One HTTP request or tool call, as rules see it. It lives for one question. */
export interface Call extends Scope {
  /** What is matched: a clean path or an id, and a method in lower case. */
  readonly path: string;
  readonly method: string;
  readonly claims: Claims;
  readonly request: PolicyRequest | undefined;
  readonly tool: ToolCall | undefined;
  /** A hybrid operation's data, or a tool's arguments. */
  readonly data: unknown;
  route: Route | undefined;
  response: PolicyResponse | undefined;
  row: unknown;
  /** Context variables that took work to build. */
  built: Map<unknown, unknown> | undefined;
}

const nothing = Object.freeze({});

const newCall = (path: string, method: string, data: unknown, request?: PolicyRequest, tool?: ToolCall): Call => ({
  path,
  method,
  claims: (request ?? tool)?.claims ?? nothing,
  request,
  tool,
  data,
  route: undefined,
  response: undefined,
  row: undefined,
  built: undefined,
  converted: undefined,
});

export const hasBody = ({ body, bodyText }: PolicyRequest) =>
  (body !== undefined && body !== null) || Boolean(bodyText);

/** The request's body, or `undefined` if it has none or has text that is not JSON. */
export const bodyOf = ({ body, bodyText }: PolicyRequest): unknown =>
  body ?? (bodyText ? tryParseJson(bodyText) : undefined);

export function queryOf({ query, path }: PolicyRequest): TextValues {
  const mark = path.indexOf('?');
  if (mark < 0) return query ?? nothing;
  const lists = new Map<string, string[]>();
  for (const [name, value] of new URLSearchParams(path.slice(mark))) {
    const list = lists.get(name) ?? [];
    list.push(value);
    lists.set(name, list);
  }
  return {
    ...Object.fromEntries(Array.from(lists, ([name, list]) => [name, list.length > 1 ? list : list[0]])),
    ...query,
  };
}

const lowerCaseMethods = new Map(Array.from(keyMethods, (method) => [method.toUpperCase(), method]));

export function httpCall(request: PolicyRequest): Call | Problem {
  const problem = requestProblem(request);
  if (problem !== undefined) return { problem };
  if (request.path[0] !== '/') return { problem: 'The path must start with a slash.' };
  const path = cleanPath(request.path);
  if (typeof path !== 'string') return path;
  if (!isHybridPath(path)) {
    const method = lowerCaseMethods.get(request.method) ?? /^[a-z-]+$/i.exec(request.method)?.[0].toLowerCase();
    return method ? newCall(path, method, undefined, request) : { problem: 'The method is not an HTTP method.' };
  }
  const body = bodyOf(request);
  if (body === undefined && hasBody(request)) return { problem: 'The body is not JSON, or repeats a key.' };
  const operation = readOperation(body, queryOf(request));
  return 'problem' in operation ? operation : newCall(operation.id, CALL, operation.data ?? nothing, request);
}

export const toolKey = (tool: ToolCall) => tool.endpoint ?? `${tool.name}@${CALL}`;

export function toolCall(tool: ToolCall): Call | Problem {
  const problem = toolProblem(tool);
  if (problem !== undefined) return { problem };
  const key = parseKey(toolKey(tool));
  if (!key) return { problem: "The tool's endpoint is not a well-formed key." };
  return newCall(key.path, key.method, tool.arguments ?? nothing, undefined, tool);
}

/** The key of the call itself, such as `/offers/7@get`. */
export function requestKey({ tool, path, method }: Call): string {
  if (tool) return toolKey(tool);
  return path[0] === '/' ? `${path}@${method}` : path;
}
