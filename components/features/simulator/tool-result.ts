import { isRecord } from '@/lib/policy/json/values';
import { jsonText } from './form-of-question';

/** The copy of an MCP result's data that a trace points into: `structuredContent`, or else the first text. */
export function dataOf(result: unknown): string | undefined {
  if (!isRecord(result)) return undefined;
  if (result.structuredContent !== undefined && result.structuredContent !== null) {
    return jsonText(result.structuredContent);
  }
  const item: unknown = Array.isArray(result.content) && result.content[0];
  return isRecord(item) && typeof item.text === 'string' ? item.text : undefined;
}
