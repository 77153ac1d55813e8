import type { Call } from '@/lib/policy/endpoint/call';
import type { Engine } from '@/lib/policy/endpoint/engine';
import { type FilterFailure, filterBody, filterFailure } from '@/lib/policy/filter/response';
import { JsonError, parseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord } from '@/lib/policy/json/values';
import type { TraceStep } from '@/lib/policy/trace';

/** `result` is always safe to send. After a failure it is an `isError` result with none of the data. */
export type McpFilterResult = { result: unknown; filterError?: never } | (FilterFailure & { result: unknown });

export const withErrorResult = (failure: FilterFailure): McpFilterResult => ({
  ...failure,
  result: { content: [{ type: 'text', text: failure.reason }], isError: true },
});

const isTextItem = (item: unknown): item is { text: string } =>
  isRecord(item) && item.type === 'text' && typeof item.text === 'string';

function structuredText(value: unknown, trace?: TraceStep[]): string | FilterFailure {
  try {
    return stringifyJson(value);
  } catch (error) {
    if (error instanceof JsonError) return filterFailure(error.message, trace);
    throw error;
  }
}

function filterCopies(
  engine: Engine,
  call: Call,
  result: unknown,
  trace?: TraceStep[],
): { result: unknown } | FilterFailure {
  const content: unknown = isRecord(result) && (result.content ?? []);
  if (!isRecord(result) || !Array.isArray(content)) return filterFailure('It is not an MCP tool result.', trace);
  if (!content.every(isTextItem))
    return filterFailure('It holds content other than text, which cannot be filtered.', trace);
  const isStructured = result.structuredContent !== undefined && result.structuredContent !== null;
  if (!isStructured && content.length !== 1) {
    return filterFailure('It has neither structuredContent nor exactly one text item.', trace);
  }

  const first = isStructured ? structuredText(result.structuredContent, trace) : (content[0]?.text ?? '');
  if (typeof first !== 'string') return first;
  const texts: string[] = [];
  // The first text item is rewritten from structuredContent, since it may be a summary of rows that were dropped.
  for (const bodyText of [first, ...content.slice(1).map(({ text }) => text)]) {
    // A trace's pointers are into one body, so later copies add only their failure.
    const filtered = filterBody(engine, call, { status: 200, bodyText }, texts.length === 0 ? trace : undefined);
    if ('filterError' in filtered) {
      if (texts.length > 0) trace?.push({ step: 'setting', message: filtered.reason });
      return filtered;
    }
    if (filtered.refusedWhole) return filterFailure('The row filters do not let this caller see it.', trace);
    texts.push(filtered.bodyText);
  }
  return {
    result: {
      ...result,
      ...(content.length > 0 && { content: content.map((item, index) => ({ ...item, text: texts[index] })) }),
      ...(isStructured && { structuredContent: parseJson(texts[0] ?? '') }),
    },
  };
}

/** Filters every copy of the data in a tool's result, for a call that has been admitted. */
export function filterResult(engine: Engine, call: Call, result: unknown, trace?: TraceStep[]): McpFilterResult {
  if (!call.route || call.route.responseRules.length === 0) return { result };
  const filtered = filterCopies(engine, call, result, trace);
  return 'filterError' in filtered ? withErrorResult(filtered) : filtered;
}
