import { isPacked, jsonItems, splitWords, unpack } from '@/lib/policy/document/lists';
import { splitAttribute } from '@/lib/policy/document/spelling';
import { type AccessConfig, ATTRIBUTE_SEPARATOR } from '@/lib/policy/document/types';
import { OPEN_LIST } from '@/lib/policy/json/tokens';
import { isRecord, own, scalarText, scalarTexts, valueUnder } from '@/lib/policy/json/values';
import type { Claims } from '@/lib/policy/question';

/** The claims that hold each built-in dimension unless `claimMappings` names others. */
export const defaultClaims: ReadonlyMap<string, readonly string[]> = new Map([
  ['role', ['role', 'roles']],
  ['group', ['scp', 'grp', 'group', 'groups']],
  ['position', ['pos', 'position', 'positions']],
  ['attribute', ['att', 'attribute', 'attributes']],
  ['user', ['uid', 'user_id', 'sub']],
]);

/** Claims that are filled from others where a token lacks them. */
const fallbacks = new Map([
  ['uid', ['user_id', 'sub']],
  ['client_id', ['cid']],
]);

type ReadClaim = (claims: Claims) => unknown;

/** Reads the top-level claim of exactly this name. */
export function topClaimReader(name: string): ReadClaim {
  const others = fallbacks.get(name);
  if (!others) return (claims) => own(claims, name);
  const names = [name, ...others];
  return (claims) => names.map((each) => own(claims, each)).find((value) => value !== undefined);
}

export const withFallbacks = (claims: Claims): Claims => ({
  ...claims,
  ...Object.fromEntries(Array.from(fallbacks.keys(), (name) => [name, topClaimReader(name)(claims)])),
});

/** Reads a claim, where `/` walks into one. A claim named by a URL is found by its whole name first. */
export function claimReader(name: string): ReadClaim {
  const whole = topClaimReader(name);
  if (!name.includes('/')) return whole;
  const path = name.split('/');
  return (claims) => whole(claims) ?? valueUnder(claims, path);
}

/** The items of a claim: those of a list, each whole, or the words of a text. Anything else is not a list. */
export function claimItems(value: unknown): string[] | undefined {
  if (Array.isArray(value)) return scalarTexts(value);
  const text = scalarText(value);
  if (text === undefined) return undefined;
  return (text.charCodeAt(0) <= OPEN_LIST && text.trimStart().startsWith('[') && jsonItems(text)) || splitWords(text);
}

const namesIn = (value: unknown): string[] =>
  claimItems(value) ?? (Array.isArray(value) ? value.flatMap((item) => scalarText(item) ?? []) : []);

/** A caller with `branch` set to `east` holds both `branch` and `branch^=^east`. */
function attributesIn(value: unknown): string[] {
  const packed = (text: string) => unpack(text).flatMap((pair) => [pair, splitAttribute(pair)[0]]);
  const fromText = (text: string) => (isPacked(text) ? packed(text) : [text]);
  const fromMap = (map: Record<string, unknown>) =>
    Object.entries(map).flatMap(([name, held]) => {
      const pairs = namesIn([held].flat()).map((text) => name + ATTRIBUTE_SEPARATOR + text);
      return pairs.length === 0 || held === false ? pairs : [name, ...pairs];
    });
  if (typeof value === 'string' && isPacked(value)) return packed(value);
  const items: unknown[] = Array.isArray(value) || isRecord(value) ? [value].flat() : namesIn(value);
  return items.flatMap((item) => (isRecord(item) ? fromMap(item) : namesIn([item]).flatMap(fromText)));
}

/** Gives the names that a caller holds in one dimension. */
export type NamesHeld = (claims: Claims) => readonly string[];

const none: readonly string[] = [];

export function compileDimensions(mappings: AccessConfig['claimMappings']): (dimension: string) => NamesHeld {
  const mapped = new Map(
    mappings.filter(({ claims }) => claims.length > 0).map((each) => [each.dimension, each.claims]),
  );
  const compiled = new Map<string, NamesHeld>();

  function compile(dimension: string): NamesHeld {
    const readers = (mapped.get(dimension) ?? defaultClaims.get(dimension) ?? [dimension]).map(claimReader);
    const itemsOf = dimension === 'attribute' ? attributesIn : namesIn;
    return (claims) => {
      let names = none;
      for (const read of readers) {
        const value = read(claims);
        if (value !== undefined) names = names === none ? itemsOf(value) : names.concat(itemsOf(value));
      }
      return names;
    };
  }

  return (dimension) => {
    const namesHeld = compiled.get(dimension) ?? compile(dimension);
    compiled.set(dimension, namesHeld);
    return namesHeld;
  };
}
