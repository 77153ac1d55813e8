import type { IncomingMessage } from 'node:http';
import { isIPv4, isIPv6 } from 'node:net';

/** Carries the client's address to next-auth, which sees no socket. The router overwrites whatever a client sent. */
export const ADDRESS_HEADER = 'x-lightkeeper-address';

/** One subscriber holds a whole IPv6 /64, so that counts as one address. */
function subscriber(address: string): string | undefined {
  const bare = address.replace(/^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2').replace(/^::ffff:(?=.*\.)|%.*/gi, '');
  if (!isIPv6(bare)) return isIPv4(bare) ? bare : undefined;
  const [head = [], tail = []] = bare.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  const prefix = groups.slice(0, 4).map((group) => Number.parseInt(group, 16).toString(16));
  return `${prefix.join(':')}::/64`;
}

/** Each proxy adds its peer to `X-Forwarded-For`. What stands before their entries is the client's own word. */
export function clientAddress({ headers, socket }: IncomingMessage, proxies: number): string {
  const forwarded =
    proxies > 0
      ? String(headers['x-forwarded-for'] ?? '')
          .split(',')
          .at(-proxies)
      : undefined;
  return subscriber(forwarded?.trim() ?? '') ?? subscriber(socket.remoteAddress ?? '') ?? 'unknown';
}
