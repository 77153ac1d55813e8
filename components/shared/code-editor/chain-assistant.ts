import type { Assistant, Suggestion } from './types';

const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*)("?)|('(?:[^'\\\n]|\\.)*)('?)|\/\/.*/g;

function endsInText(before: string): boolean {
  const last = [...before.matchAll(STRING_OR_COMMENT)].at(-1);
  return !!last && last.index + last[0].length === before.length && !last[2] && !last[4];
}

/** The dotted names that `before` ends with: `['headers', 'x']` for `size(headers.x`. */
function chainAt(before: string): string[] {
  let start = before.length;
  while (start > 0 && /[\w.]/.test(before.charAt(start - 1))) start -= 1;
  return before.slice(start).split('.');
}

/** Offers `roots` where a name starts, and after a dot whatever follows the names before it. */
export function chainAssistant(roots: Suggestion[], after: (chain: string) => Suggestion[]): Assistant {
  function complete(text: string, offset: number): Suggestion[] {
    const before = text.slice(0, offset);
    const chain = chainAt(before);
    if (endsInText(before) || /^\d/.test(chain[0] ?? '')) return [];
    if (chain.length === 1) return roots;
    return after(chain.slice(0, -1).join('.'));
  }

  function explain(text: string, offset: number): Suggestion | undefined {
    const end = offset + (/^\w*/.exec(text.slice(offset))?.[0].length ?? 0);
    const word = chainAt(text.slice(0, end)).at(-1);
    return complete(text, end).find(({ name, kind, text }) => name === word && kind !== 'keyword' && !text);
  }

  return { complete, explain };
}
