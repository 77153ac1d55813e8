import { isPacked, jsonItems, splitWords, unpack } from '@/lib/policy/document/lists';
import { splitAttribute } from '@/lib/policy/document/spelling';
import { type AccessConfig, ATTRIBUTE_SEPARATOR } from '@/lib/policy/document/types';
import { OPEN_LIST } from '@/lib/policy/json/tokens';
import { isRecord, own, scalarText, scalarTexts, valueUnder } from '@/lib/policy/json/values';
import type { Claims } from '@/lib/policy/question';
import { hasName, hasWordOf, type NameSet } from './name-set';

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

/** Every place in a token that `claimReader` may look. */
export const claimPaths = (name: string): string[][] => [
  [name],
  ...(name.includes('/') ? [name.split('/')] : (fallbacks.get(name) ?? []).map((other) => [other])),
];

const mayBeJson = (text: string) => text.charCodeAt(0) <= OPEN_LIST && text.trimStart().startsWith('[');

/** The items of a claim: those of a list, each whole, or the words of a text. Anything else is not a list. */
export function claimItems(value: unknown): string[] | undefined {
  if (Array.isArray(value)) return scalarTexts(value);
  const text = scalarText(value);
  if (text === undefined) return undefined;
  return (mayBeJson(text) && jsonItems(text)) || splitWords(text);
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

/** What a caller holds in one dimension. */
export interface Dimension {
  namesHeld(claims: Claims): string[];
  holdsAny(claims: Claims, names: NameSet): boolean;
}

function compileDimension(held: readonly string[], itemsOf: (value: unknown) => string[]): Dimension {
  const readers = held.map(claimReader);
  return {
    namesHeld: (claims) => readers.flatMap((read) => itemsOf(read(claims))),
    holdsAny(claims, names) {
      for (const read of readers) {
        const value = read(claims);
        if (value === undefined) continue;
        const isWords = itemsOf === namesIn && typeof value === 'string' && !mayBeJson(value);
        if (isWords ? hasWordOf(names, value) : itemsOf(value).some((name) => hasName(names, name))) return true;
      }
      return false;
    },
  };
}

/** The claims that hold each dimension's names. */
export function claimNames(mappings: AccessConfig['claimMappings']): (dimension: string) => readonly string[] {
  const mapped = new Map(
    mappings.filter(({ claims }) => claims.length > 0).map((each) => [each.dimension, each.claims]),
  );
  return (name) => mapped.get(name) ?? defaultClaims.get(name) ?? [name];
}

export function compileDimensions(mappings: AccessConfig['claimMappings']): (name: string) => Dimension {
  const claimsOf = claimNames(mappings);
  const compiled = new Map<string, Dimension>();
  return (name) => {
    const dimension =
      compiled.get(name) ?? compileDimension(claimsOf(name), name === 'attribute' ? attributesIn : namesIn);
    compiled.set(name, dimension);
    return dimension;
  };
}
