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
const ZERO = 0x30;

export function expected(what: string, text: string, at: number): JsonError {
  return new JsonError(at < text.length ? `Expected ${what}.` : `The text ends where ${what} was expected.`, at);
}

// Each function below takes the offset where a token starts and returns the offset after it.

export function skipSpace(text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code > 0x20 || (code !== 0x20 && code !== 0x0a && code !== 0x0d && code !== 0x09)) break;
    at++;
  }
  return at;
}

const escapePattern = /["\\/bfnrt]|u[\da-fA-F]{4}/y;

export function skipString(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) return at + 1;
    if (code === BACKSLASH) {
      escapePattern.lastIndex = ++at;
      if (!escapePattern.test(text)) throw new JsonError('A backslash starts no known escape.', at - 1);
    } else if (code < 0x20) throw new JsonError('A string holds a line break or another control character.', at);
  }
  throw new JsonError('A string is never closed.', start);
}

const isDigit = (code: number) => code >= ZERO && code <= 0x39;

function skipDigits(text: string, start: number): number {
  let at = start;
  while (isDigit(text.charCodeAt(at))) at++;
  if (at === start) throw expected('a digit', text, at);
  return at;
}

function skipNumber(text: string, start: number): number {
  let at = text.charCodeAt(start) === MINUS ? start + 1 : start;
  at = text.charCodeAt(at) === ZERO ? at + 1 : skipDigits(text, at);
  if (text[at] === '.') at = skipDigits(text, at + 1);
  if (text[at] !== 'e' && text[at] !== 'E') return at;
  return skipDigits(text, text[at + 1] === '+' || text[at + 1] === '-' ? at + 2 : at + 1);
}

export function skipScalar(text: string, at: number): number {
  const code = text.charCodeAt(at);
  if (code === QUOTE) return skipString(text, at);
  if (code === MINUS || isDigit(code)) return skipNumber(text, at);
  if (text.startsWith('true', at) || text.startsWith('null', at)) return at + 4;
  if (text.startsWith('false', at)) return at + 5;
  throw expected('a value', text, at);
}

/** The value of a string token that has been checked. */
export function readString(text: string, start: number, end: number): string {
  const inner = text.slice(start + 1, end - 1);
  return inner.includes('\\') ? JSON.parse(text.slice(start, end)) : inner;
}
