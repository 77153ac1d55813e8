import type { Codes } from './codes';
import { expected, QUOTE, readString, skipString } from './tokens';

interface Key {
  readonly id: number;
  readonly name: string;
  /** As first written, with its quotes, and where. */
  readonly spelling: string;
  readonly start: number;
  readonly isAscii: boolean;
  /** The key that followed this one last time. */
  next: Key | undefined;
  /** The last object that had this key, and its member. */
  object: number;
  member: number;
}

const newKey = (id: number, name: string, spelling: string, start: number): Key => ({
  id,
  name,
  spelling,
  start,
  isAscii: !/[^ -~]/.test(spelling),
  next: undefined,
  object: -1,
  member: -1,
});

function isWrittenAt({ spelling, start, isAscii }: Key, text: string, codes: Codes, at: number): boolean {
  // All other letters share one code.
  if (!isAscii) return text.startsWith(spelling, at);
  const { length } = spelling;
  let same = 0;
  while (same < length && codes[at + same] === codes[start + same]) same++;
  return same === length;
}

/** Numbers the keys of one JSON text by their value, so `"a"` and `"\u0061"` are one key. */
export class KeyTable {
  /** The offset after the key last read. */
  end = 0;
  private readonly byName = new Map<string, Key>();
  private readonly byId: Key[] = [];
  private last = newKey(-1, '', '', 0);

  idOf(name: string): number | undefined {
    return this.byName.get(name)?.id;
  }

  nameOf(id: number): string {
    return this.byId[id]?.name ?? '';
  }

  /** Notes that a member of an object has a key, and returns that object's earlier member with the same key. */
  claim(id: number, object: number, member: number): number | undefined {
    const key = this.byId[id];
    if (key === undefined) return undefined;
    const earlier = key.object === object ? key.member : undefined;
    key.object = object;
    key.member = member;
    return earlier;
  }

  read(text: string, codes: Codes, at: number): number {
    // Rows repeat their keys in one order, so guessing the next saves a lookup for nearly all of them.
    const guess = this.last.next;
    if (guess === undefined || !isWrittenAt(guess, text, codes, at)) return this.lookUp(text, codes, at);
    this.end = at + guess.spelling.length;
    this.last = guess;
    return guess.id;
  }

  private lookUp(text: string, codes: Codes, at: number): number {
    if (codes[at] !== QUOTE) throw expected('a key in double quotes', codes, at);
    this.end = skipString(text, codes, at);
    const name = readString(text, at, this.end);
    let key = this.byName.get(name);
    if (key === undefined) {
      key = newKey(this.byId.length, name, text.slice(at, this.end), at);
      this.byId.push(key);
      this.byName.set(name, key);
    }
    this.last.next = key;
    this.last = key;
    return key.id;
  }
}
