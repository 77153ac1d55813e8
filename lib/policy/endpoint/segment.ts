/** One segment of a key. A parameter lies between each two literals: `{name}.json` has `''` and `.json`. */
export interface Segment {
  literals: string[];
  parameters: string[];
}

export function parseSegment(text: string): Segment | undefined {
  if (!/[{}]/.test(text)) return { literals: [text], parameters: [] };
  const literals: string[] = [];
  const parameters: string[] = [];
  for (const [index, part] of text.split(/\{([^{}]+)\}/).entries()) (index % 2 ? parameters : literals).push(part);
  const wellFormed = !literals.some((literal) => /[{}]/.test(literal)) && !literals.slice(1, -1).includes('');
  return wellFormed ? { literals, parameters } : undefined;
}

export const segmentShape = (segment: Segment) => segment.literals.join('{}');

/** The values of a segment's parameters if the text fits it. Each takes at least one character, and as few as it can. */
export function captureSegment({ literals }: Segment, text: string): string[] | undefined {
  const [prefix = '', ...rest] = literals;
  const suffix = rest.pop();
  if (suffix === undefined) return text === prefix ? [] : undefined;
  if (!text.startsWith(prefix) || !text.endsWith(suffix)) return undefined;
  const values: string[] = [];
  let at = prefix.length;
  for (const literal of rest) {
    const found = text.indexOf(literal, at + 1);
    if (found < 0) return undefined;
    values.push(text.slice(at, found));
    at = found + literal.length;
  }
  const end = text.length - suffix.length;
  return at < end ? [...values, text.slice(at, end)] : undefined;
}
