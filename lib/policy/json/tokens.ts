import type { Codes } from './codes';

/** Text that is not JSON, or is past a limit. The message quotes nothing from the text. */
export class JsonError extends Error {
  override readonly name = 'JsonError';
  /** Where in the text, counting from 0. */
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const COLON = 0x3a;
export const OPEN_LIST = 0x5b;
export const CLOSE_LIST = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;
const BACKSLASH = 0x5c;
const MINUS = 0x2d;
const PLUS = 0x2b;
const DOT = 0x2e;
const ZERO = 0x30;
const LETTER_E = 0x65;
const LOWER_CASE = 0x20;

const isEnd = (codes: Codes, at: number) => at >= codes.length - 1;

export function expected(what: string, codes: Codes, at: number): JsonError {
  return new JsonError(isEnd(codes, at) ? `The text ends where ${what} was expected.` : `Expected ${what}.`, at);
}

// Each function below takes the offset where a token starts and returns the offset after it.

export function skipSpace(codes: Codes, start: number): number {
  for (let at = start; ; at++) {
    const code = codes[at] ?? 0;
    if (code > 0x20 || (code !== 0x20 && code !== 0x0a && code !== 0x0d && code !== 0x09)) return at;
  }
}

const escapePattern = /["\\/bfnrt]|u[\da-fA-F]{4}/y;

export function skipString(text: string, codes: Codes, start: number): number {
  for (let at = start + 1; ; at++) {
    const code = codes[at] ?? 0;
    if (code === QUOTE) return at + 1;
    if (code === BACKSLASH) {
      escapePattern.lastIndex = ++at;
      if (!escapePattern.test(text)) throw new JsonError('A backslash starts no known escape.', at - 1);
    } else if (code < 0x20) {
      if (isEnd(codes, at)) throw new JsonError('A string is never closed.', start);
      throw new JsonError('A string holds a line break or another control character.', at);
    }
  }
}

const isDigit = (code: number) => code >= ZERO && code <= 0x39;

function skipDigits(codes: Codes, start: number): number {
  let at = start;
  while (isDigit(codes[at] ?? 0)) at++;
  if (at === start) throw expected('a digit', codes, at);
  return at;
}

function skipNumber(codes: Codes, start: number): number {
  let at = codes[start] === MINUS ? start + 1 : start;
  at = codes[at] === ZERO ? at + 1 : skipDigits(codes, at);
  if (codes[at] === DOT) at = skipDigits(codes, at + 1);
  if (((codes[at] ?? 0) | LOWER_CASE) !== LETTER_E) return at;
  return skipDigits(codes, codes[at + 1] === PLUS || codes[at + 1] === MINUS ? at + 2 : at + 1);
}

export function skipScalar(text: string, codes: Codes, at: number): number {
  const code = codes[at] ?? 0;
  if (code === QUOTE) return skipString(text, codes, at);
  if (code === MINUS || isDigit(code)) return skipNumber(codes, at);
  if (text.startsWith('true', at) || text.startsWith('null', at)) return at + 4;
  if (text.startsWith('false', at)) return at + 5;
  throw expected('a value', codes, at);
}

/** The value of a string token that has been checked. */
export function readString(text: string, start: number, end: number): string {
  const inner = text.slice(start + 1, end - 1);
  return inner.includes('\\') ? JSON.parse(text.slice(start, end)) : inner;
}
