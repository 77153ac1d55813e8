import type { TypeError as CelTypeError, ParseError } from '@marcbachmann/cel-js';

const tokens: Record<string, string> = {
  RPAREN: '")"',
  RBRACKET: '"]"',
  RBRACE: '"}"',
  COLON: '":"',
  IDENTIFIER: 'a name',
};

const slips: [RegExp, string][] = [
  [/^=/, 'Compare with "==".'],
  [/^(&|and\b)/i, 'Join conditions with "&&".'],
  [/^(\||or\b)/i, 'Join alternatives with "||".'],
  [/^not\b/i, 'Negate with "!", as in !(x in list).'],
  [/^[“”‘’]/, 'Use straight quotes.'],
];

const sentence = (text: string) => `${text[0]?.toUpperCase()}${text.slice(1).replace(/\.?$/, '.')}`;

/** The parser names its own tokens, which mean nothing to an administrator. */
export function explainSyntaxError({ code, summary, range }: ParseError, text: string) {
  if (code === 'limit_exceeded') {
    return { message: `The expression is past a limit. ${sentence(summary)}`, advice: 'Split it into smaller rules.' };
  }
  const rest = text.slice(range?.start ?? 0);
  if (/^(?![ \t\r\n])[\s\p{Cf}]/u.test(rest)) {
    return { message: 'There is a no-break or other unusual space here.', advice: 'Type a plain space in its place.' };
  }
  const advice = slips.find(([slip]) => slip.test(rest))?.[1] ?? 'Check the operators, quotes and brackets around it.';
  const wanted = tokens[/^Expected (\w+)/.exec(summary)?.[1] ?? ''];
  if (wanted) return { message: `Expected ${wanted} here.`, advice };
  if (!code.startsWith('unexpected_')) return { message: sentence(summary), advice };
  const found = /^(\w+|\S)/u.exec(rest)?.[0];
  if (found === undefined) return { message: 'The expression ends too soon.', advice: 'Finish the last condition.' };
  return { message: `"${found}" is not expected here.`, advice };
}

export function explainTypeError({ summary }: CelTypeError | ParseError) {
  const overload = /(?:no such overload: |no matching overload for ')([^']+)/.exec(summary)?.[1];
  return overload
    ? {
        message: `These types do not go together: ${overload}.`,
        advice: 'Check the values, or convert one with int() or string().',
      }
    : { message: sentence(summary), advice: 'Check the types of the values here.' };
}

const causes = new Map([
  ['no_such_key', 'is missing'],
  ['unknown_variable', 'is missing'],
  ['index_out_of_bounds', 'is past the end of its list'],
  ['division_by_zero', 'divides by zero'],
  ['modulo_by_zero', 'divides by zero'],
  ['bad_address', 'met a value that is not an address or a range'],
  ['numeric_overflow', 'is too large a number'],
  ['no_such_overload', 'met a value of the wrong type'],
  ['no_matching_overload', 'met a value of the wrong type'],
  ['invalid_comprehension_range', 'is not a list or a map'],
  ['invalid_logical_operand', 'is not true or false'],
  ['invalid_condition_type', 'is not true or false'],
]);

/** Why evaluation failed, built from the rule's own text. The library's messages can quote the request. */
export function redactedCause(code: string, source: string): string {
  const oneLine = source.replaceAll(/\s+/g, ' ');
  const excerpt = oneLine.length > 100 ? `${oneLine.slice(0, 99)}…` : oneLine;
  return `${excerpt} ${causes.get(code) ?? 'met a value that it cannot use'}`;
}
