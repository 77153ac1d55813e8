import { credentialHeaders } from '@/lib/policy/endpoint/credentials';
import { ExactNumber, isExactNumber } from '@/lib/policy/json/exact-number';
import { isRecord } from '@/lib/policy/json/values';
import { holdsToken, isSecretName } from './secrets';

/** The place of a value in a question: `['claims', 'address', 'country']`. */
export type Path = readonly string[];

/** Which members of a value are wanted. `true` is all of it. */
export type Wanted = true | Map<string, Wanted>;

/** A question keeps about this many characters. */
const QUESTION_SIZE = 16_000;
const MAX_DEPTH = 16;
const MOST_NAMED = 64;
const NAME_LENGTH = 100;

export function wantedOf(paths: Iterable<Path>): Map<string, Wanted> {
  const root = new Map<string, Wanted>();
  for (const path of paths) {
    let node: Wanted = root;
    for (const [index, name] of path.entries()) {
      if (node === true) break;
      const next: Wanted = index === path.length - 1 ? true : (node.get(name) ?? new Map());
      node.set(name, next);
      node = next;
    }
  }
  return root;
}

/** The state of copying one question. */
export interface Keeping {
  /** Places, joined by dots, that are left out even if they are wanted. */
  withheld: ReadonlySet<string>;
  omitted: string[];
  room: number;
}

export const startKeeping = (withheld: ReadonlySet<string>): Keeping => ({
  withheld,
  omitted: [],
  room: QUESTION_SIZE,
});

function members(value: Record<string, unknown>, wanted: Wanted, place: string, keeping: Keeping, depth: number) {
  const { omitted, withheld } = keeping;
  const isHeaders = place === 'headers';
  let kept: Record<string, unknown> = {};
  const first = omitted.length;
  let unnamed = false;
  for (const key of Object.keys(value)) {
    const name = isHeaders ? key.toLowerCase() : key;
    // No rule can read a credential, so no replay misses one.
    if (value[key] === undefined || (isHeaders && credentialHeaders.has(name))) continue;
    const inner = wanted === true || wanted.get(name);
    const below = `${place}.${name}`;
    if (name.length > NAME_LENGTH || holdsToken(name) || keeping.room < 0) unnamed = true;
    else if (!inner || isSecretName(name, place) || (withheld.size > 0 && withheld.has(below))) omitted.push(below);
    else {
      const copied = copy(value[key], inner, below, keeping, depth + 1);
      keeping.room -= name.length + 4;
      if (copied === undefined) continue;
      // Assigning to this one name would set the prototype.
      if (name === '__proto__') kept = { ...kept, [name]: copied };
      else kept[name] = copied;
    }
  }
  // A place stands for everything below it.
  if (unnamed || omitted.length > MOST_NAMED) omitted.splice(first, Infinity, place);
  return kept;
}

function items(list: unknown[], place: string, keeping: Keeping, depth: number) {
  const first = keeping.omitted.length;
  const kept: unknown[] = [];
  for (const item of list) {
    const copied = copy(item ?? null, true, place, keeping, depth + 1);
    if (copied === undefined || keeping.omitted.length > first) {
      keeping.omitted.length = first;
      return undefined;
    }
    kept.push(copied);
  }
  return kept;
}

function scalar(value: unknown, keeping: Keeping) {
  const size = typeof value === 'string' ? value.length : String(value).length;
  keeping.room -= size + 3;
  if (keeping.room < 0) return undefined;
  if (typeof value === 'string') return holdsToken(value) ? undefined : value;
  if (typeof value === 'bigint') return new ExactNumber(String(value));
  return value === null || typeof value === 'boolean' || Number.isFinite(value) || isExactNumber(value)
    ? value
    : undefined;
}

function copy(value: unknown, wanted: Wanted, place: string, keeping: Keeping, depth: number): unknown {
  const { room } = keeping;
  let kept: unknown;
  if (depth > MAX_DEPTH) kept = undefined;
  else if (isRecord(value)) kept = members(value, wanted, place, keeping, depth);
  else kept = Array.isArray(value) ? items(value, place, keeping, depth) : scalar(value, keeping);
  if (kept === undefined) {
    keeping.room = room;
    keeping.omitted.push(place);
  }
  return kept;
}

/** A copy of what is wanted of a value, without secrets and within the room left. The rest is named in `omitted`. */
export function keep(value: unknown, wanted: Wanted | undefined, place: string, keeping: Keeping): unknown {
  if (value === undefined) return undefined;
  if (wanted) return copy(value, wanted, place, keeping, 0);
  keeping.omitted.push(place);
  return undefined;
}

const nothing = new Map<string, Wanted>();

/** Like `keep`, for a part whose members are named in `omitted` one by one. */
export const keepMembers = (
  value: Readonly<Record<string, unknown>>,
  wanted: Wanted | undefined,
  place: string,
  keeping: Keeping,
) => members(value, wanted ?? nothing, place, keeping, 0);
