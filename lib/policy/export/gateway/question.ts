import { CLAIMS_PATH } from '@/lib/policy/cel/context';
import { sampleQuestion, splitKey } from '@/lib/policy/endpoint/key';
import { parsePointer } from '@/lib/policy/json/pointer';
import { scalarText } from '@/lib/policy/json/values';
import type { HttpQuestion, TextValues, ToolQuestion } from '@/lib/policy/question';
import type { Endpoint } from './endpoints';
import { type Facts, factAt, recordAt, withFact } from './facts';
import { covers, routeOf } from './key-tree';

const textsAt = (facts: Facts, name: string): TextValues =>
  Object.fromEntries(
    Object.entries(recordAt(facts, [name])).map(([key, value]) => [key, scalarText(value) ?? 'example']),
  );

const ifAny = <T extends object>(name: string, values: T) => Object.keys(values).length > 0 && { [name]: values };

/** The key that a condition asks for by name, where that lies under a template. */
function namedKey(key: string, { endpoint, requestPath }: Facts): string {
  const { path, method } = splitKey(key);
  const named = typeof requestPath === 'string' ? `${requestPath}@${method}` : endpoint;
  const fits = typeof named === 'string' && path.includes('{') && covers(routeOf(key), routeOf(named));
  return fits && splitKey(named).method === method ? named : key;
}

export interface Form {
  /** Call a tool that has the endpoint's key, whatever kind of key it is. */
  asTool?: boolean;
  /** Makes the response's body from the example's rows. */
  wrap?: (rows: Facts[]) => unknown;
}

/** The question in which a rule's variables have these values. */
export function questionOf(
  endpoint: Pick<Endpoint, 'key' | 'response'> & { rowsAt?: string },
  facts: Facts,
  { wrap, asTool }: Form,
): HttpQuestion | ToolQuestion {
  const parameters = textsAt(facts, 'pathParameters');
  const key = namedKey(endpoint.key, facts).replace(/\{([^{}]*)\}/g, (_, name) =>
    encodeURIComponent(String(factAt(parameters, [name]) ?? 1)),
  );
  const claims = recordAt(facts, CLAIMS_PATH);
  const tool = {
    name: typeof facts.toolName === 'string' && facts.toolName ? facts.toolName : 'example',
    endpoint: key,
    claims,
  };
  const sample = asTool ? { tool } : sampleQuestion(key, claims);
  const headers = ifAny('headers', textsAt(facts, 'headers'));
  const data: Facts = {
    ...recordAt(facts, ['toolArguments']),
    ...(facts.requestBodyText !== undefined && { text: facts.requestBodyText }),
  };

  const rows = [{ ...recordAt(facts, ['row']), ...(facts.responseBody !== undefined && { text: facts.responseBody }) }];
  const enveloped = endpoint.rowsAt ? withFact({}, parsePointer(endpoint.rowsAt), rows) : rows;
  const body = endpoint.response.length > 0 || wrap ? (wrap?.(rows) ?? enveloped) : undefined;
  if ('tool' in sample) {
    const result = body !== undefined && { result: { content: [{ type: 'text', text: JSON.stringify(body) }] } };
    return { tool: { ...sample.tool, arguments: data, ...headers }, ...result };
  }
  const envelope = sample.request.body && {
    ...recordAt({ sample }, ['sample', 'request', 'body']),
    data: data.data ?? data,
  };
  return {
    request: {
      ...sample.request,
      ...headers,
      ...ifAny('query', textsAt(facts, 'queryParameters')),
      ...ifAny('body', envelope ?? data),
    },
    ...(body !== undefined && { response: { status: Number(facts.statusCode), body } }),
  };
}
