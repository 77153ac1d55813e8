// How names and values are spelled in Cedar's text and in its JSON.

export type CedarValue = string | number | boolean | CedarValue[] | { [key: string]: CedarValue };
export type Attributes = Record<string, CedarValue>;

export interface Uid {
  type: string;
  id: string;
}

const KEYWORDS = new Set(['true', 'false', 'if', 'then', 'else', 'in', 'is', 'like', 'has', '__cedar']);
const OWN_TYPES = new Set(['User', 'Role', 'Action']);

export const isIdentifier = (name: string) => /^[A-Za-z_]\w*$/.test(name) && !KEYWORDS.has(name);

/** Cedar cannot hold half of a surrogate pair. */
export const isWhole = (text: string) => !/\p{Surrogate}/u.test(text);

const hex = (character: string) => character.codePointAt(0)?.toString(16);

/** A type as Cedar can spell it. No two types get the same name. */
export function typeName(type: string): string {
  if (isIdentifier(type) && !type.startsWith('_') && !OWN_TYPES.has(type)) return type;
  return `_${type.replace(/[^A-Za-z0-9]/gu, (character) => `_${hex(character)}_`)}`;
}

/** Subjects have types of their own, because a user may be the resource of their own check, with other properties. */
export const principalType = (type: string) => (type === 'user' ? 'User' : `Principal::${typeName(type)}`);

export const quote = (text: string) =>
  `"${text.replace(/["\\]/g, '\\$&').replace(/[\p{C}\u2028\u2029]/gu, (character) => `\\u{${hex(character)}}`)}"`;

export const uidText = ({ type, id }: Uid) => `${type}::${quote(id)}`;
export const roleUid = (id: string): Uid => ({ type: 'Role', id });
export const actionUid = (id: string): Uid => ({ type: 'Action', id });

export const extension = (fn: string, arg: string): CedarValue => ({ __extn: { fn, arg } });

const fitsDecimal = (text: string) => /^-?\d{1,14}\.\d{1,4}$/.test(text);

/** A number that is no `Long`: a decimal if it has four places at most, and otherwise a record that only equals its like. */
export const otherNumber = (text: string) => (fitsDecimal(text) ? extension('decimal', text) : { number: text });

export function literal(value: string | number | boolean): string {
  if (typeof value === 'string') return quote(value);
  const text = String(value);
  if (typeof value === 'boolean' || Number.isSafeInteger(value)) return text;
  return fitsDecimal(text) ? `decimal("${text}")` : `{ number: "${text}" }`;
}

export const setText = (items: readonly string[]) => `[${items.join(', ')}]`;

/** An address or a range, as `ip()` reads it. */
export function addressText({ groups, bits }: { groups: number[]; bits: number }): string {
  const address =
    groups.length === 2
      ? groups.flatMap((group) => [group >> 8, group & 255]).join('.')
      : groups.map((group) => group.toString(16)).join(':');
  return bits === groups.length * 16 ? address : `${address}/${bits}`;
}
