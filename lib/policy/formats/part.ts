import type { Position, SourcePath } from '@/lib/policy/findings';
import { isRecord, own, scalarText } from '@/lib/policy/json/values';

/** A value that remembers where each piece of it was typed, though it may be put together from several files. */
export interface Part {
  value: unknown;
  locate(path: SourcePath): Position | undefined;
  textAt(path: SourcePath): string | undefined;
}

export const barePart = (value: unknown, position?: Position): Part => ({
  value,
  locate: () => position,
  textAt: () => undefined,
});

export function childOf(part: Part, key: string | number): Part {
  const { value } = part;
  return {
    value: Array.isArray(value) ? value[Number(key)] : isRecord(value) ? own(value, String(key)) : undefined,
    locate: (path) => part.locate([key, ...path]),
    textAt: (path) => part.textAt([key, ...path]),
  };
}

export const entriesOf = (part: Part): [string, Part][] =>
  isRecord(part.value) ? Object.keys(part.value).map((key) => [key, childOf(part, key)]) : [];

export const itemsOf = (part: Part): Part[] =>
  Array.isArray(part.value) ? part.value.map((_, index) => childOf(part, index)) : [];

/** `value`, with `children` standing where they were typed and everything else where `home` has it. */
export function withChildren(home: Part, value: unknown, children: ReadonlyMap<string, Part>): Part {
  const childAt = (path: SourcePath) => (path.length > 0 ? children.get(String(path[0])) : undefined);
  return {
    value,
    locate: (path) => childAt(path)?.locate(path.slice(1)) ?? home.locate(path),
    textAt: (path) => (childAt(path) ? childAt(path)?.textAt(path.slice(1)) : home.textAt(path)),
  };
}

/** A map of parts. It stands at `home`, or else at its first entry. */
export function recordOf(entries: Iterable<readonly [string, Part]>, home?: Part): Part {
  const children = new Map(entries);
  const value = Object.fromEntries(Array.from(children, ([key, child]) => [key, child.value]));
  const [first] = children.values();
  const start = home ?? first;
  return withChildren({ value, locate: () => start?.locate([]), textAt: () => undefined }, value, children);
}

export const presentOf = (parts: Record<string, Part | undefined>): Part =>
  recordOf(Object.entries(parts).flatMap(([key, part]) => (part ? [[key, part] as const] : [])));

export const listOf = (items: readonly Part[]): Part => ({
  ...recordOf(items.map((item, index) => [String(index), item])),
  value: items.map((item) => item.value),
});

/** A scalar as it was typed, or nothing for a null, a list or a map. */
export function typedText(part: Part): string | undefined {
  const text = scalarText(part.value);
  return text === undefined || typeof part.value === 'string' ? text : (part.textAt([]) ?? text);
}
