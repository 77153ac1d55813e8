import { CLAIMS_PATH } from '@/lib/policy/cel/context';
import { celString } from '@/lib/policy/cel/syntax';

export const CLAIMS = CLAIMS_PATH.join('.');

const reserved = new Set(
  (
    'true false null in as break const continue else for function if import let loop package namespace return ' +
    'var void while __proto__ prototype'
  ).split(' '),
);

const isIdentifier = (name: string) => /^[A-Za-z_]\w*$/.test(name) && !reserved.has(name);

/** CEL that reads a key of a map, whatever text the key is. */
export const select = (map: string, key: string) => (isIdentifier(key) ? `${map}.${key}` : `${map}[${celString(key)}]`);

/** CEL that tests whether a map has a key, or lacks it. */
export function hasField(map: string, key: string, wanted = true): string {
  // has() takes dotted names only.
  if (isIdentifier(key) && !map.includes('[')) return `${wanted ? '' : '!'}has(${map}.${key})`;
  const test = `${celString(key)} in ${map}`;
  return wanted ? test : `!(${test})`;
}

/** CEL for the names in a value that is a list of them, or text with spaces between them. */
export const wordsOf = (value: string) => `(type(${value}) == list ? ${value} : ${value}.split(" "))`;
