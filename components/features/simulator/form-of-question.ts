import { z } from 'zod';
import { tryParseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { blankForm, type Form, type Pair } from './form';

const texts = z.record(z.string(), z.union([z.string(), z.array(z.string())])).optional();
const anything = z.unknown().optional();
const caller = { claims: anything, headers: texts };
const payload = { body: anything, bodyText: z.string().optional() };
const toolRef = z.object({ name: z.string(), endpoint: z.string().optional() });

const question = z.union([
  z.object({
    request: z.object({ method: z.string(), path: z.string(), query: texts, ...payload, ...caller }),
    response: z.object({ status: z.number(), ...payload }).optional(),
  }),
  z.object({ tool: toolRef.extend({ arguments: anything, ...caller }), result: anything }),
  z.object({ tools: z.array(toolRef), ...caller }),
]);

const plainResult = z.strictObject({
  content: z.tuple([z.strictObject({ type: z.literal('text'), text: z.string() })]),
});

export const jsonText = (value: unknown) => (value === undefined ? '' : stringifyJson(value, 2));

/** The text of an MCP result that holds one JSON text and nothing else. */
function plainOutput(result: unknown): string | undefined {
  const text = plainResult.safeParse(result).data?.content[0].text;
  return text !== undefined && tryParseJson(text) !== undefined ? text : undefined;
}

const pairsOf = (values: z.output<typeof texts>): Pair[] =>
  Object.entries(values ?? {}).flatMap(([name, value]) => [value].flat().map((item) => ({ name, value: item })));

const callerOf = (asker: { claims?: unknown; headers?: z.output<typeof texts> }) => ({
  ...blankForm,
  claims: jsonText(asker.claims),
  headers: pairsOf(asker.headers),
});

/** The form that asks this question, or nothing if it is not one. */
export function formOfQuestion(given: unknown): Form | undefined {
  const asked = question.safeParse(given).data;
  if (!asked) return undefined;
  if ('tools' in asked) return { ...callerOf(asked), kind: 'tools', tools: asked.tools };
  if ('tool' in asked) {
    const { tool, result } = asked;
    const output = plainOutput(result);
    return {
      ...callerOf(tool),
      kind: 'tool',
      toolName: tool.name,
      toolKey: tool.endpoint ?? '',
      body: jsonText(tool.arguments),
      response: output ?? jsonText(result),
      wholeResult: result !== undefined && output === undefined,
    };
  }
  const { request, response } = asked;
  return {
    ...callerOf(request),
    method: request.method,
    path: request.path,
    query: pairsOf(request.query),
    body: request.bodyText ?? jsonText(request.body),
    status: String(response?.status ?? 200),
    response: response?.bodyText ?? jsonText(response?.body),
  };
}
