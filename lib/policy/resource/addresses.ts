import ipaddr from 'ipaddr.js';

/** The 16-bit groups of an address, two for IPv4 and eight for IPv6, and how many leading bits count. */
export interface Range {
  groups: number[];
  bits: number;
}

// The library also reads "10.1" and "010.0.0.1", on which systems disagree.
const IPV4 = /^(0|[1-9]\d{0,2})\.(0|[1-9]\d{0,2})\.(0|[1-9]\d{0,2})\.(0|[1-9]\d{0,2})$/;
const IPV6 = /^([\da-f]{0,4}:[\da-f:]{0,34}:|::)([\da-f.]*)(?:%[\w.-]+)?$/i;

function groupsOfV4(text: string): number[] | undefined {
  const found = IPV4.exec(text);
  if (!found) return undefined;
  const [a, b, c, d] = [Number(found[1]), Number(found[2]), Number(found[3]), Number(found[4])];
  return (a | b | c | d) > 255 ? undefined : [a * 256 + b, c * 256 + d];
}

function groupsOfV6(text: string): number[] | undefined {
  const [, head, tail = ''] = IPV6.exec(text) ?? [];
  const last = tail.includes('.') ? groupsOfV4(tail)?.map((group) => group.toString(16)) : [tail];
  if (head === undefined || !last) return undefined;
  try {
    return ipaddr.IPv6.parse(head + last.join(':')).parts;
  } catch {
    return undefined;
  }
}

const MAPPED: Range = { groups: [0, 0, 0, 0, 0, 0xffff, 0, 0], bits: 96 };

export function covers(range: Range, { groups }: Range): boolean {
  if (range.groups.length !== groups.length) return false;
  for (let index = 0, left = range.bits; left > 0; index++, left -= 16) {
    if (((range.groups[index] ?? 0) ^ (groups[index] ?? 0)) >> Math.max(0, 16 - left)) return false;
  }
  return true;
}

/** A CIDR range, or one address. `::ffff:10.0.0.1` is the IPv4 address that it maps. */
export function parseRange(text: unknown): Range | undefined {
  if (typeof text !== 'string') return undefined;
  const slash = text.indexOf('/');
  const address = slash < 0 ? text : text.slice(0, slash);
  const groups = address.includes(':') ? groupsOfV6(address) : groupsOfV4(address);
  if (!groups || (slash >= 0 && !/^\d{1,3}$/.test(text.slice(slash + 1)))) return undefined;
  const range = { groups, bits: slash < 0 ? groups.length * 16 : Number(text.slice(slash + 1)) };
  if (range.bits > groups.length * 16) return undefined;
  return range.bits >= 96 && covers(MAPPED, range) ? { groups: groups.slice(6), bits: range.bits - 96 } : range;
}

export const parseAddress = (text: unknown) =>
  typeof text === 'string' && !text.includes('/') ? parseRange(text) : undefined;

export const isCidr = (text: unknown) => typeof text === 'string' && text.includes('/') && !!parseRange(text);
