import type { Finding, Position } from '@/lib/policy/findings';
import type { ParsedFile } from '@/lib/policy/formats/types';
import { isRecord, own, scalarText } from '@/lib/policy/json/values';

/** A value and the way to it. The path is spelled out only when a finding needs it. */
export interface Place {
  value: unknown;
  step?: { from: Place; key: string | number };
}

export function child(from: Place, key: string | number): Place {
  const { value } = from;
  const step = { from, key };
  if (Array.isArray(value)) return { value: typeof key === 'number' ? value[key] : undefined, step };
  return { value: isRecord(value) ? own(value, String(key)) : undefined, step };
}

export const itemsOf = (place: Place): Place[] =>
  Array.isArray(place.value) ? place.value.map((_, index) => child(place, index)) : [];

export const entriesOf = (place: Place): [string, Place][] =>
  isRecord(place.value) ? Object.keys(place.value).map((key) => [key, child(place, key)]) : [];

/** A list's items, or a lone value as a list of one. */
export const oneOrMany = (place: Place) => (Array.isArray(place.value) ? itemsOf(place) : [place]);

export const isAbsent = ({ value }: Place) => value === undefined || value === null;

function pathOf(place: Place) {
  const path: (string | number)[] = [];
  for (let step = place.step; step; step = step.from.step) path.push(step.key);
  return path.reverse();
}

/** One file being read, and what has been found in it. */
export interface Source {
  root: Place;
  findings: Finding[];
  locate(place: Place): Position;
  /** A scalar as it was typed, so that `1.10` stays `1.10`. */
  text(place: Place): string | undefined;
  report(place: Place, finding: Pick<Finding, 'severity' | 'code' | 'message' | 'advice'>): void;
}

export function openSource(file: ParsedFile): Source {
  const findings: Finding[] = [];
  const locate = (place: Place) => file.locate(pathOf(place));
  return {
    root: { value: file.value },
    findings,
    locate,
    text(place) {
      const typed = typeof place.value === 'number' ? file.textAt(pathOf(place)) : undefined;
      return typed ?? scalarText(place.value);
    },
    report(place, finding) {
      findings.push({ ...finding, ...locate(place) });
    },
  };
}

export const reportMalformed = (source: Source, place: Place, message: string, advice: string) =>
  source.report(place, { severity: 'error', code: 'malformed-api', message, advice });

/** Does the work once for each value, however many references or aliases lead to it. */
export function oncePerValue<Result>(work: (place: Place) => Result): (place: Place) => Result {
  const done = new Map<unknown, { result: Result }>();
  return (place) => {
    if (typeof place.value !== 'object' || place.value === null) return work(place);
    const known = done.get(place.value) ?? { result: work(place) };
    done.set(place.value, known);
    return known.result;
  };
}
