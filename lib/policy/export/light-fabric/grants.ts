import { RE2JS } from 're2js';
import { CLAIMS_PATH } from '@/lib/policy/cel/context';
import { celString } from '@/lib/policy/cel/syntax';
import { splitAttribute } from '@/lib/policy/document/spelling';
import type { AccessConfig, GrantDimension } from '@/lib/policy/document/types';
import { defaultClaims } from '@/lib/policy/endpoint/claims';

// Light-Fabric has an action for roles alone. Other grants become CEL that reads a claim in each of its spellings.
// That CEL has no way to ask a value's type, so every spelling is tried: the wrong ones are errors, which `||` absorbs.
// `claim + []` is an error for anything but a list, and `string(claim)` for a list or a map.

function claimNames(dimension: string, { claimMappings }: AccessConfig): readonly string[] {
  const mapped = claimMappings.find((mapping) => mapping.dimension === dimension)?.claims;
  return mapped?.length ? mapped : (defaultClaims.get(dimension) ?? [dimension]);
}

/** A claim named by a URL is a top-level one, for all its slashes. */
export const isUrl = (name: string) => name.includes('//');

export const isNestedClaim = (dimension: string, config: AccessConfig) =>
  claimNames(dimension, config).some((name) => name.includes('/') && !isUrl(name));

const select = (steps: readonly string[]) =>
  CLAIMS_PATH.join('.') + steps.map((step) => `[${celString(step)}]`).join('');

/** CEL for each claim that holds a dimension's names, and for whether the token has it. */
export const claimsOf = (dimension: GrantDimension, config: AccessConfig) =>
  claimNames(dimension, config)
    .map((name) => (isUrl(name) ? [name] : name.split('/')))
    .map((steps) => ({
      value: select(steps),
      present: steps.map((step, index) => `${celString(step)} in ${select(steps.slice(0, index))}`).join(' && '),
    }));

const anyOf = (names: readonly string[]) => names.map((name) => RE2JS.quote(name)).join('|');

const JSON_ITEM = String.raw`"(?:[^"\\]|\\.)*"`;
const inJsonList = (item: string) =>
  String.raw`\s*\[(?:\s*${JSON_ITEM}\s*,)*\s*"(?:${item})"\s*(?:,\s*${JSON_ITEM}\s*)*\]\s*`;
// A word inside a JSON array's item is no name, and can only come after an opening bracket and a quote.
const asWord = (word: string) => String.raw`(?:(?:[^"]*|\s*[^\s\[].*)[ ,\t\r\n])?(?:${word})(?:[ ,\t\r\n].*)?`;

/** The patterns that a text claim and an item of a list claim match if they hold one of the names. */
function patternsFor(names: readonly string[]) {
  const inJson = anyOf(names.map((name) => JSON.stringify(name).slice(1, -1)));
  return { text: `(?s)^(?:${asWord(anyOf(names))}|${inJsonList(inJson)})$`, item: `^(?:${anyOf(names)})$` };
}

/** An attribute is also held as one of several parted by `~`, with any value if it names none, and as a key of a map. */
function patternsForAttribute(attribute: string) {
  const [name, value] = splitAttribute(attribute);
  const withValue = RE2JS.quote(`${name}^=^`) + (value === undefined ? '[^~"]*' : RE2JS.quote(value));
  const item = value === undefined ? `${RE2JS.quote(name)}|${withValue}` : withValue;
  const packed = `(?:(?:[^\\[].*)?~)?(?:${item})(?:~.*)?`;
  const word = value === undefined ? `|(?:[^\\[^][^^]*[ ,])?${RE2JS.quote(name)}(?:[ ,][^^]*)?` : '';
  return {
    name,
    ...(value !== undefined && { value }),
    text: `(?s)^(?:${packed}|${inJsonList(item)}${word})$`,
    item: `(?s)^${packed}$`,
  };
}

/** What the CEL of `grantTest` reads from `permission`, under a key of its own. */
export const grantPatterns = (dimension: GrantDimension, names: readonly string[]) =>
  dimension === 'attribute' ? names.map(patternsForAttribute) : patternsFor(names);

/** CEL that is true where a map of attributes holds the one called `wanted`. */
const inMap = (map: string) => [
  `(has(wanted.value) ? string(${map}[wanted.name]) == wanted.value : string(${map}[wanted.name]) != "false")`,
  `(${map}[wanted.name] + []).exists(value, !has(wanted.value) || string(value) == wanted.value)`,
];

/** CEL that is true where the dimension's action would pass. */
export function grantTest(dimension: GrantDimension, key: string, config: AccessConfig): string {
  const isAttribute = dimension === 'attribute';
  const patterns = isAttribute ? 'wanted' : `permission.${key}`;
  const tests = claimsOf(dimension, config).flatMap(({ value: claim }) => [
    `string(${claim}).matches(${patterns}.text)`,
    `(${claim} + []).exists(item, string(item).matches(${patterns}.item))`,
    ...(isAttribute ? [...inMap(claim), `(${claim} + []).exists(item, ${inMap('item').join(' || ')})`] : []),
  ]);
  return isAttribute ? `permission.${key}.all(wanted,\n  ${tests.join('\n  || ')})` : tests.join('\n|| ');
}
