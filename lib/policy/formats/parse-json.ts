import { Outline, ROOT } from '@/lib/policy/json/outline';
import { JsonError, valueAt } from '@/lib/policy/json/parse';
import { limits } from '@/lib/policy/limits';
import { blankExtras } from './loose-json';
import type { Parsed, Spot } from './spot';
import { repeatedKey, TextFault, tooDeep } from './text-fault';

/** Most files need no position, so the children of a map or list are indexed only when one is asked for. */
function spotOf(outline: Outline, node: number): Spot {
  const offset = outline.start(node);
  if (!outline.isObject(node) && !outline.isList(node)) {
    const value = valueAt(outline, node);
    return {
      offset,
      text: typeof value === 'string' ? value : outline.text.slice(outline.valueStart(node), outline.end(node)),
    };
  }
  let indexed: Spot['children'];
  return {
    offset,
    get children() {
      indexed ??= outline.isList(node)
        ? outline.children(node).map((item) => spotOf(outline, item))
        : new Map(outline.children(node).map((member) => [outline.name(member), spotOf(outline, member)]));
      return indexed;
    },
  };
}

function outlineOf(text: string): Outline {
  try {
    return new Outline(text);
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    if (error.message.includes(`limit of ${limits.nesting}`)) throw tooDeep(error.offset);
    const advice = 'Look for a missing or extra comma, quote or bracket here or just before.';
    throw new TextFault('bad-json', error.offset, error.message, advice);
  }
}

/** Parses JSON that has one meaning. Throws `TextFault`. */
export function parseStrictJson(text: string): Parsed {
  const outline = outlineOf(text);
  const { repeated } = outline;
  if (repeated !== undefined) throw repeatedKey(outline.name(repeated), outline.start(repeated));
  return { value: valueAt(outline, ROOT), spot: spotOf(outline, ROOT) };
}

export const isJsonSyntaxFault = (error: unknown) => error instanceof TextFault && error.code === 'bad-json';

/** Parses a JSON file, which may hold comments and trailing commas. Throws `TextFault`. */
export function parseJsonFile(text: string, blanked = false): Parsed {
  try {
    return parseStrictJson(text);
  } catch (error) {
    if (blanked || !isJsonSyntaxFault(error)) throw error;
    return parseJsonFile(blankExtras(text), true);
  }
}
