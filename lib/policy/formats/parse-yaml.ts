import { type AliasEvent, EVENT_ID, type Event, getScalarValue, SCALAR_STYLE, type ScalarEvent } from 'js-yaml';
import { isRecord } from '@/lib/policy/json/values';
import { limits } from '@/lib/policy/limits';
import type { Parsed, Spot } from './spot';
import { repeatedKey, tooDeep } from './text-fault';
import { yamlEvents } from './yaml-events';
import * as faults from './yaml-faults';
import { plainValue } from './yaml-scalar';

/** A value with what an alias of it would add: its length written out, and its levels. */
interface Node extends Spot {
  value: unknown;
  size: number;
  levels: number;
  plain?: boolean;
}

const NODE_SIZE = 3;
const TYPE_TAGS = ['!!int', '!!float', '!!bool', '!!null'];
const INVISIBLE_START = /^[\p{Zs}\u200b\u2060\ufeff]/u;

function put(record: Record<string, unknown>, key: string, value: unknown) {
  if (key !== '__proto__') record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Builds values from events in one pass. An alias shares its anchor's value, so it costs only its accounting. */
class Composer {
  private next = 0;
  private offset = 0;
  private aliased = 0;
  private readonly anchors = new Map<string, Node | 'open'>();

  constructor(
    private readonly events: Event[],
    private readonly text: string,
  ) {}

  document(): Node {
    let found: Node | undefined;
    while (this.events[this.next++]) {
      const node = this.node(0);
      this.next++;
      if (node.plain && node.text === '') continue;
      if (found) throw faults.secondDocument(node.offset);
      found = node;
    }
    return found ?? { value: null, offset: 0, size: 0, levels: 0 };
  }

  private node(depth: number): Node {
    const event = this.events[this.next++];
    if (!event || event.type === EVENT_ID.DOCUMENT || event.type === EVENT_ID.POP) throw new Error('Expected a node.');
    if (event.type === EVENT_ID.ALIAS) return this.alias(event, depth);
    const tag = event.tagStart < 0 ? '' : this.text.slice(event.tagStart, event.tagEnd);
    const anchor = event.anchorStart < 0 ? '' : this.text.slice(event.anchorStart, event.anchorEnd);
    if (anchor) this.anchors.set(anchor, 'open');
    let node: Node;
    if (event.type === EVENT_ID.SCALAR) node = this.scalar(event, tag);
    else {
      const isMap = event.type === EVENT_ID.MAPPING;
      if (tag && tag !== (isMap ? '!!map' : '!!seq')) throw faults.unknownTag(event.tagStart);
      if (depth >= limits.nesting) throw tooDeep(event.start);
      this.offset = event.start;
      node = isMap ? this.map(event.start, depth + 1) : this.list(event.start, depth + 1);
    }
    if (anchor) this.anchors.set(anchor, Object.assign(node, { anchored: true }));
    return node;
  }

  private alias({ anchorStart, anchorEnd }: AliasEvent, depth: number): Node {
    const offset = anchorStart - 1;
    const target = this.anchors.get(this.text.slice(anchorStart, anchorEnd));
    if (!target) throw faults.unknownAlias(offset);
    if (target === 'open') throw faults.recursiveAlias(offset);
    if (depth + target.levels > limits.nesting) throw tooDeep(offset);
    this.aliased += target.size;
    if (this.aliased > faults.aliasLimit(this.text)) throw faults.aliasBomb(offset);
    return { ...target, offset, anchored: false };
  }

  private scalar(event: ScalarEvent, tag: string): Node {
    if (tag && tag !== '!!str' && !TYPE_TAGS.includes(tag)) throw faults.unknownTag(event.tagStart);
    const quoted = event.style === SCALAR_STYLE.SINGLE_QUOTED || event.style === SCALAR_STYLE.DOUBLE_QUOTED;
    if (event.valueStart >= 0) this.offset = event.valueStart - (quoted ? 1 : 0);
    const text = getScalarValue(this.text, event);
    const plain = !tag && event.style === SCALAR_STYLE.PLAIN;
    const value = plain || TYPE_TAGS.includes(tag) ? plainValue(text) : text;
    return { value, offset: this.offset, text, plain, size: NODE_SIZE + text.length, levels: 0 };
  }

  private *members(parent: Node, depth: number): Generator<Node, undefined> {
    while (this.events[this.next]?.type !== EVENT_ID.POP) {
      const node = this.node(depth);
      parent.size += node.size;
      parent.levels = Math.max(parent.levels, node.levels + 1);
      if (node.anchored) parent.anchored = true;
      yield node;
    }
    this.next++;
  }

  private list(offset: number, depth: number): Node {
    const list: Node = { value: [], offset, size: NODE_SIZE, levels: 1 };
    const items = [...this.members(list, depth)];
    return Object.assign(list, { value: items.map((item) => item.value), children: items });
  }

  private map(offset: number, depth: number): Node {
    const value: Record<string, unknown> = {};
    const children = new Map<string, Spot>();
    const map: Node = { value, offset, size: NODE_SIZE, levels: 1, children };
    const typed = new Set<string>();
    const members = this.members(map, depth);
    for (const { text: key, plain, offset: keyOffset } of members) {
      if (key === undefined) throw faults.complexKey(keyOffset);
      if (plain && INVISIBLE_START.test(key)) throw faults.invisibleIndent(keyOffset);
      if (typed.has(key)) throw repeatedKey(key, keyOffset);
      typed.add(key);
      const node = members.next().value;
      if (!node) break;
      node.offset = keyOffset;
      if (plain && key === '<<') merge(node, value, children);
      else {
        put(value, key, node.value);
        children.set(key, node);
      }
    }
    return map;
  }
}

/** A map's own keys win over merged ones, and an earlier source over a later. */
function merge(from: Node, value: Record<string, unknown>, children: Map<string, Spot>) {
  const sources: unknown[] = Array.isArray(from.value) ? from.value : [from.value];
  const spots = from.children && !('get' in from.children) ? from.children : [from];
  for (const [index, source] of sources.entries()) {
    const entries = spots[index]?.children;
    if (!isRecord(source) || !entries || !('get' in entries)) throw faults.badMerge(from.offset);
    for (const [key, spot] of entries) {
      if (children.has(key)) continue;
      put(value, key, source[key]);
      children.set(key, spot);
    }
  }
}

/** Parses one YAML document. Keys are the text that was typed. Throws `TextFault`. */
export function parseYaml(source: string): Parsed {
  const { events, text } = yamlEvents(source);
  const root = new Composer(events, text).document();
  return { value: root.value, spot: root };
}
