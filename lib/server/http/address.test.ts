import { expect, test } from 'vitest';
import { clientAddress } from './address';

test.each([
  ['::ffff:192.0.2.1', '198.51.100.9', 0, '192.0.2.1'],
  ['192.0.2.1', '203.0.113.5, 198.51.100.9', 1, '198.51.100.9'],
  ['192.0.2.1', '203.0.113.5:4711, 198.51.100.9', 2, '203.0.113.5'],
  ['192.0.2.1', 'junk', 1, '192.0.2.1'],
  ['192.0.2.1', undefined, 2, '192.0.2.1'],
  ['192.0.2.1', '[2001:DB8:0:07::1]:443', 1, '2001:db8:0:7::/64'],
  ['2001:db8::7:1:2:3:4', undefined, 0, '2001:db8:0:7::/64'],
  ['::1', undefined, 0, '0:0:0:0::/64'],
])('%s forwarding %s behind %i proxies is %s', (remoteAddress, forwarded, proxies, address) => {
  expect(clientAddress({ socket: { remoteAddress }, headers: { 'x-forwarded-for': forwarded } }, proxies)).toBe(
    address,
  );
});
