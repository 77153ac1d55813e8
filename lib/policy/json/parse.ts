import { numberFromText } from './exact-number';
import { Outline, ROOT } from './outline';
import { JsonError, readString } from './tokens';

export { JsonError };

function objectAt(outline: Outline, node: number) {
  let object: Record<string, unknown> = {};
  for (const member of outline.children(node)) {
    const name = outline.name(member);
    // Assigning is much quicker than `Object.fromEntries`, but an inherited name such as `__proto__` must be defined.
    if (name in Object.prototype) object = { ...object, [name]: valueAt(outline, member) };
    else object[name] = valueAt(outline, member);
  }
  return object;
}

/** Builds the value of a node, leaving out what has been removed. */
export function valueAt(outline: Outline, node: number): unknown {
  const { text } = outline;
  const start = outline.valueStart(node);
  switch (text[start]) {
    case '"':
      return readString(text, start, outline.end(node));
    case '[':
      return outline.children(node).map((item) => valueAt(outline, item));
    case '{':
      return objectAt(outline, node);
    case 't':
      return true;
    case 'f':
      return false;
    case 'n':
      return null;
    default:
      return numberFromText(text.slice(start, outline.end(node)));
  }
}

/** Like `JSON.parse`, but no digit is lost and nesting is bounded. Throws a `JsonError`. */
export function parseJson(text: string, options: { repeatedKeys?: 'last' | 'refuse' } = {}): unknown {
  const outline = new Outline(text);
  if (options.repeatedKeys === 'refuse' && outline.repeated !== undefined) {
    throw new JsonError('A key is repeated in one object.', outline.start(outline.repeated));
  }
  return valueAt(outline, ROOT);
}

/** The value of JSON text that has one meaning, or else `undefined`. */
export function tryParseJson(text: string): unknown {
  try {
    return parseJson(text, { repeatedKeys: 'refuse' });
  } catch {
    return undefined;
  }
}
