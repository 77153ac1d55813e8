import type { Finding, Position } from '@/lib/policy/findings';
import { limits } from '@/lib/policy/limits';
import { isJsonSyntaxFault, parseJsonFile } from './parse-json';
import { parseYaml } from './parse-yaml';
import { likelyCause } from './slips';
import { type Parsed, type Spot, spotAt, textAt } from './spot';
import { faultFinding, positionsIn, requireStorable, TextFault, tooLarge } from './text-fault';
import type { ParsedFile, TextFile } from './types';

export interface SourceFile extends ParsedFile {
  /** Whether a top-level key holds a YAML anchor, which is reason enough for it to be there. */
  holdsAnchor(key: string): boolean;
  /** The position of a character of the scalar that stands at `start`. */
  locateWithin(start: Position, scalar: string, offset: number): Position;
}

const MAY_BE_JSON = /^\s*(?:[[{]|\/[/*])/;
const MEANT_AS_JSON = /^[\s[{]*(?:"|\/\/|\/\*[\s*]|$)/;

/** YAML would read most broken JSON as something else, so it gets a turn only where the text may be meant as YAML. */
function parseText(text: string, name: string): Parsed {
  if (!MAY_BE_JSON.test(text)) return parseYaml(text);
  try {
    return parseJsonFile(text);
  } catch (error) {
    const meantAsJson = /\.json$/i.test(name)
      ? /^\s*[[{]/.test(text)
      : MEANT_AS_JSON.test(text) && !/\.ya?ml$/i.test(name);
    if (!isJsonSyntaxFault(error) || meantAsJson) throw error;
    return parseYaml(text);
  }
}

const ODD_ESCAPE = /\\(?:0|x00|u0000|ud[89a-f])/i;

/** A schema's `pattern` is never stored, and often spells out a range from NUL or a range of surrogates. */
function requireStorableWithin({ text, offset, children }: Spot): void {
  if (text !== undefined) requireStorable(text, offset);
  for (const [key, child] of children?.entries() ?? []) {
    if (typeof key === 'string') requireStorable(key, child.offset);
    if (key !== 'pattern' || child.text === undefined) requireStorableWithin(child);
  }
}

/** Quotes, escapes and folded lines make a scalar's text longer than its value, so the two are read side by side. */
function offsetWithin(text: string, start: number, scalar: string, offset: number): number {
  let at = start + (/^["']?\w+["']?:/.exec(text.slice(start, start + 40))?.[0].length ?? 0);
  for (const character of scalar
    .slice(0, offset + 1)
    .replace(/\s/g, '')
    .split('')) {
    const found = text.slice(at, at + 200).indexOf(character);
    if (found >= 0) at += found + 1;
  }
  return Math.max(0, at - 1);
}

const isTooLarge = (text: string) =>
  text.length > limits.fileBytes ||
  (text.length * 3 > limits.fileBytes && new TextEncoder().encode(text).length > limits.fileBytes);

/** Parses JSON or YAML, whichever the content is. `parsed` is absent when the findings hold an error. */
export function parseFile({ name, content }: TextFile): { parsed?: SourceFile; findings: Finding[] } {
  const text = content.replace(/^\ufeff+/, '');
  const positionAt = positionsIn(name, text);
  let lineStarts: number[] | undefined;
  const offsetOf = ({ line, column }: Position) => {
    lineStarts ??= [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (found) => found.index + found[0].length)];
    return (lineStarts[line - 1] ?? 0) + column - 1;
  };
  try {
    if (isTooLarge(text)) throw tooLarge();
    requireStorable(text);
    const { value, spot: root } = parseText(text, name);
    if (ODD_ESCAPE.test(text)) requireStorableWithin(root);
    const parsed: SourceFile = {
      name,
      value,
      locate: (path) => positionAt(spotAt(root, path).spot.offset),
      holdsAnchor: (key) => spotAt(root, [key]).spot.anchored === true,
      locateWithin: (start, scalar, offset) => positionAt(offsetWithin(text, offsetOf(start), scalar, offset)),
      textAt: (path) => textAt(root, path),
    };
    const lost = text.indexOf('\ufffd');
    if (lost === -1) return { parsed, findings: [] };
    const warning: Finding = {
      severity: 'warning',
      code: 'lost-character',
      ...positionAt(lost),
      message: 'A character here was replaced when the file was read in the wrong encoding.',
      advice: 'If it is part of a name or value, type it again and save the file as UTF-8.',
    };
    return { parsed, findings: [warning] };
  } catch (error) {
    if (error instanceof TextFault) return { findings: [faultFinding(likelyCause(error, text), positionAt)] };
    throw error;
  }
}
