import { limits } from '@/lib/policy/limits';
import { type Codes, codesOf } from './codes';
import { KeyTable } from './keys';
import {
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  expected,
  JsonError,
  OPEN_LIST,
  OPEN_OBJECT,
  skipScalar,
  skipSpace,
} from './tokens';

// The fields of a node, which is the index of its first field in one flat array.
const START = 0;
const VALUE = 1;
const END = 2;
const AFTER = 3;
const KEY = 4;
const REMOVED = 5;
const FIELDS = 6;

export const ROOT = 0;
const NO_KEY = -1;

/**
 * Where each value of a JSON text lies, found in one checking pass that builds none of them. Nodes can be marked as
 * removed. Of a repeated key only the last counts, as for `JSON.parse`: the earlier ones start out removed.
 */
export class Outline {
  readonly text: string;
  readonly keys = new KeyTable();
  /** A member whose key its object already had. */
  repeated: number | undefined;
  private nodes: Int32Array;
  private size = 0;

  /** Throws a `JsonError` unless the whole text is one JSON value. */
  constructor(text: string) {
    this.text = text;
    this.nodes = new Int32Array(FIELDS * (4 + (text.length >> 4)));
    const codes = codesOf(text);
    const start = skipSpace(codes, 0);
    const end = skipSpace(codes, this.scan(codes, start, start, NO_KEY, 0));
    if (end < text.length) throw new JsonError('There is more text after the JSON value.', end);
  }

  /** Where the node starts, at its key if it has one. */
  start(node: number) {
    return this.nodes[node + START] ?? 0;
  }

  valueStart(node: number) {
    return this.nodes[node + VALUE] ?? 0;
  }

  end(node: number) {
    return this.nodes[node + END] ?? 0;
  }

  /** The node after all that this one holds: its next sibling, if it has one. */
  after(node: number) {
    return this.nodes[node + AFTER] ?? 0;
  }

  /** Its first child. For a node that holds nothing, this is `after`. */
  first(node: number) {
    return node + FIELDS;
  }

  key(node: number) {
    return this.nodes[node + KEY] ?? NO_KEY;
  }

  name(node: number) {
    return this.keys.nameOf(this.key(node));
  }

  isRemoved(node: number) {
    return this.nodes[node + REMOVED] === 1;
  }

  isObject(node: number) {
    return this.text.charCodeAt(this.valueStart(node)) === OPEN_OBJECT;
  }

  isList(node: number) {
    return this.text.charCodeAt(this.valueStart(node)) === OPEN_LIST;
  }

  isNull(node: number) {
    return this.text[this.valueStart(node)] === 'n';
  }

  remove(node: number) {
    this.nodes[node + REMOVED] = 1;
  }

  /** The members or items that have not been removed. */
  children(node: number): number[] {
    const found: number[] = [];
    for (let child = this.first(node), end = this.after(node); child < end; child = this.after(child)) {
      if (!this.isRemoved(child)) found.push(child);
    }
    return found;
  }

  member(node: number, key: number | undefined): number | undefined {
    for (let child = this.first(node), end = this.after(node); child < end; child = this.after(child)) {
      if (this.key(child) === key && !this.isRemoved(child)) return child;
    }
    return undefined;
  }

  private scan(codes: Codes, start: number, at: number, key: number, depth: number): number {
    const node = this.size;
    this.size += FIELDS;
    if (this.size > this.nodes.length) this.grow();
    const code = codes[at];
    let end: number;
    if (code !== OPEN_OBJECT && code !== OPEN_LIST) end = skipScalar(this.text, codes, at);
    else if (depth === limits.nesting) throw new JsonError(`Nesting is past the limit of ${depth} levels.`, at);
    else end = code === OPEN_LIST ? this.scanList(codes, at, depth + 1) : this.scanObject(codes, node, at, depth + 1);
    const { nodes } = this;
    nodes[node + START] = start;
    nodes[node + VALUE] = at;
    nodes[node + END] = end;
    nodes[node + AFTER] = this.size;
    nodes[node + KEY] = key;
    return end;
  }

  private scanList(codes: Codes, open: number, depth: number): number {
    let at = skipSpace(codes, open + 1);
    if (codes[at] === CLOSE_LIST) return at + 1;
    for (;;) {
      at = skipSpace(codes, this.scan(codes, at, at, NO_KEY, depth));
      const code = codes[at];
      if (code === CLOSE_LIST) return at + 1;
      if (code !== COMMA) throw expected('a comma or "]"', codes, at);
      at = skipSpace(codes, at + 1);
    }
  }

  private scanObject(codes: Codes, node: number, open: number, depth: number): number {
    const { text, keys } = this;
    let at = skipSpace(codes, open + 1);
    if (codes[at] === CLOSE_OBJECT) return at + 1;
    for (;;) {
      const key = keys.read(text, codes, at);
      const colon = skipSpace(codes, keys.end);
      if (codes[colon] !== COLON) throw expected('a colon', codes, colon);
      at = skipSpace(codes, this.scan(codes, at, skipSpace(codes, colon + 1), key, depth));
      const code = codes[at];
      if (code === CLOSE_OBJECT) break;
      if (code !== COMMA) throw expected('a comma or "}"', codes, at);
      at = skipSpace(codes, at + 1);
    }
    this.removeShadowed(node);
    return at + 1;
  }

  private removeShadowed(object: number) {
    for (let member = this.first(object); member < this.size; member = this.after(member)) {
      const earlier = this.keys.claim(this.key(member), object, member);
      if (earlier === undefined) continue;
      this.remove(earlier);
      this.repeated ??= member;
    }
  }

  private grow() {
    const larger = new Int32Array(this.nodes.length * 2);
    larger.set(this.nodes);
    this.nodes = larger;
  }
}
