import { keyProblem, keyShape } from '@/lib/policy/endpoint/key';
import { limits } from '@/lib/policy/limits';
import type { References } from './references';
import type { Place, Source } from './source';
import type { ApiDescription, Operation } from './types';

export interface PlacedOperation {
  operation: Operation;
  place: Place;
  /** An OpenAPI operation's own `security`, or a hybrid one's `scope`. */
  security?: Place;
}

/** What the reader of one kind of description finds. */
export interface Listing extends Pick<ApiDescription, 'title' | 'version' | 'basePath'> {
  operations: PlacedOperation[];
  /** The file's references, where they all start from its root. */
  references?: References;
}

const MAX_SUMMARY_LENGTH = 200;

/** The first line of the first text given, cut to fit a table. */
export function summaryOf(...places: Place[]): string {
  for (const { value } of places) {
    const [line] = typeof value === 'string' ? value.trimStart().split('\n', 1) : [];
    if (!line) continue;
    if (line.length <= MAX_SUMMARY_LENGTH) return line.trimEnd();
    return `${line.slice(0, MAX_SUMMARY_LENGTH - 1).replace(/[\ud800-\udbff]$/, '')}…`;
  }
  return '';
}

/** Reports, and is true, when the operation at `place` is one more than a file may hold. */
export function isPastLimit(source: Source, count: number, place: Place): boolean {
  if (count <= limits.endpoints) return false;
  source.report(place, {
    severity: 'error',
    code: 'too-many-endpoints',
    message: `The file describes more than ${limits.endpoints.toLocaleString('en')} endpoints, which is the limit.`,
    advice: 'Split it into several APIs.',
  });
  return true;
}

/** Every operation must have a key of its own that requests can reach. */
export function checkKeys(source: Source, operations: PlacedOperation[]) {
  const byShape = new Map<string, string>();
  for (const { operation, place } of operations) {
    const { key } = operation;
    const problem = keyProblem(key);
    if (problem) {
      const message = `"${key}" cannot be an endpoint key. ${problem}`;
      source.report(place, {
        severity: 'error',
        code: 'bad-operation-key',
        message,
        advice: 'Correct it in the description.',
      });
      continue;
    }
    const shape = keyShape(key);
    const earlier = byShape.get(shape);
    if (earlier === undefined) {
      byShape.set(shape, key);
      continue;
    }
    source.report(place, {
      severity: 'error',
      code: 'duplicate-operation',
      message: earlier === key ? `"${key}" is described twice.` : `"${key}" matches the same requests as "${earlier}".`,
      advice: 'A policy cannot tell them apart. Remove one, or make them differ in more than the name of a parameter.',
    });
  }
}
