// A string or a comment is one token, so nothing inside it is ever rewritten.
const TOKEN = new RegExp(
  [
    String.raw`[bB]?[rR][bB]?(?:"""[^]*?"""|'''[^]*?'''|"[^"\n]*"|'[^'\n]*')`,
    ...['"""', "'''", '"', "'"].map((quote) => String.raw`[bB]?${quote}(?:\\[^]|[^\\])*?(?:${quote}|\\?$)`),
    String.raw`//.*|\s+|\w+|[=!<>]=|<>|&&|\|\||[^]`,
  ].join('|'),
  'g',
);

export interface Token {
  text: string;
  at: number;
}

export const tokensOf = (text: string): Token[] =>
  Array.from(text.matchAll(TOKEN), (match) => ({ text: match[0], at: match.index })).filter(
    (token) => !token.text.startsWith('//'),
  );

/** A piece cut from an expression, with the parentheses that the cut left outside. */
export function balanced(piece: string): string {
  let [depth, lowest] = [0, 0];
  for (const { text } of tokensOf(piece)) {
    depth += text === '(' ? 1 : text === ')' ? -1 : 0;
    lowest = Math.min(lowest, depth);
  }
  return '('.repeat(-lowest) + piece + ')'.repeat(depth - lowest);
}
