import { isAbsent } from '@/lib/policy/document/read-values';
import type { PolicyRequest, PolicyResponse, ToolCall } from '@/lib/policy/question';

// Callers in plain JavaScript have no types to stop them. These run on every call, so they only test `typeof`.

const isObject = (value: unknown) => typeof value === 'object' && value !== null;
const mayBeText = (value: unknown) => typeof value === 'string' || isAbsent(value);
const mayBeMap = (value: unknown) => isAbsent(value) || (typeof value === 'object' && !Array.isArray(value));

function callerProblem({ claims, headers }: PolicyRequest | ToolCall): string | undefined {
  if (!mayBeMap(claims)) return '"claims" must be an object: the payload of the verified token.';
  return mayBeMap(headers) ? undefined : '"headers" must be an object.';
}

export function requestProblem(request: PolicyRequest): string | undefined {
  if (!isObject(request)) return 'The request must be an object with "method" and "path".';
  if (typeof request.path !== 'string') return 'The request needs "path" as text, such as "/orders/7".';
  if (typeof request.method !== 'string') return 'The request needs "method" as text, such as "GET".';
  if (!mayBeText(request.bodyText)) return 'The request\'s "bodyText" must be text. Decode bytes first.';
  return mayBeMap(request.query) ? callerProblem(request) : '"query" must be an object.';
}

export function toolProblem(tool: ToolCall): string | undefined {
  if (!isObject(tool)) return 'The tool must be an object with "name".';
  if (typeof tool.name !== 'string') return 'The tool needs "name" as text.';
  return mayBeText(tool.endpoint) ? callerProblem(tool) : 'The tool\'s "endpoint" must be text.';
}

export function responseProblem(response: PolicyResponse): string | undefined {
  if (!isObject(response)) return 'It must be an object with "status" and "bodyText".';
  if (typeof response.bodyText !== 'string') return 'It needs "bodyText": the body as text, not as bytes or a value.';
  return typeof response.status === 'number' ? undefined : 'It needs "status" as a number, such as 200.';
}
