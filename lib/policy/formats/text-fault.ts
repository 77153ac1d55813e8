import type { Finding, Position } from '@/lib/policy/findings';
import { limits } from '@/lib/policy/limits';

/** Why a text cannot be read, and where. It quotes no value, because values.yml holds secrets. */
export class TextFault extends Error {
  constructor(
    readonly code: string,
    readonly offset: number,
    message: string,
    readonly advice: string,
  ) {
    super(message);
  }
}

export const FILE_LIMIT = `${limits.fileBytes / 1024 / 1024} MB`;

export const tooLarge = () =>
  new TextFault(
    'file-too-large',
    0,
    `The file is over the limit of ${FILE_LIMIT}.`,
    'Split the API, or remove examples and descriptions from the file.',
  );

export const tooDeep = (offset: number) =>
  new TextFault(
    'nesting-too-deep',
    offset,
    `Maps and lists are nested past the limit of ${limits.nesting} levels.`,
    'Look for brackets that are never closed, or flatten the structure.',
  );

export const repeatedKey = (key: string, offset: number) =>
  new TextFault(
    'repeated-key',
    offset,
    `The key ${JSON.stringify(key.slice(0, 200))} is repeated in this map.`,
    'Programs disagree about which one counts. Merge the two, or remove one.',
  );

/** Refuses what a database cannot store. With no `offset`, the character's own index is its place. */
export function requireStorable(text: string, offset?: number): void {
  const found = /[\0\p{Surrogate}]/u.exec(text);
  if (!found) return;
  throw new TextFault(
    'bad-character',
    offset ?? found.index,
    found[0] === '\0' ? 'There is a NUL character here.' : 'There is half of a surrogate pair here.',
    'Remove it, since it cannot be stored. If you did not put it there, save the file again as UTF-8.',
  );
}

type PositionAt = (offset: number) => Position;

/** Turns offsets into lines and columns. The lines are counted on first use. */
export function positionsIn(file: string, text: string): PositionAt {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return { file, line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  };
}

export const faultFinding = ({ code, message, advice, offset }: TextFault, positionAt: PositionAt): Finding => ({
  severity: 'error',
  code,
  ...positionAt(offset),
  message,
  advice,
});
