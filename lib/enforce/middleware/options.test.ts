import { describe, expect, test } from 'vitest';
import { guardExpress, guardFastify, guardFetch, guardHono, guardNode } from '@/lib/enforce';
import { granted, heldPolicy, issuer, policyOf } from '@/test/support/gateway';

const { jwks } = issuer;
const sound = { policy: heldPolicy(policyOf({ '/orders@get': granted })), jwt: { jwks } };
const scoped = (key, anyOf) => ({ scopes: [{ key, anyOf }] });

describe.each(Object.entries({ guardExpress, guardFastify, guardFetch, guardHono, guardNode }))('%s', (_, guard) => {
  test.each([
    [{ audience: 'orders' }, '"audience" belongs inside "jwt".'],
    [{ jwt: { jwks, audiance: 'orders' } }, '"jwt.audiance" is not an option. Did you mean "jwt.audience"?'],
    [{ jwt: { jwks, aud: 'orders' } }, '"jwt.aud" is not an option. Use jwt.jwks, jwt.issuer, jwt.audience,'],
    [{ scope: [] }, 'Did you mean "scopes"?'],
    [{ scopes: { '/orders@get': ['read'] } }, 'Write "scopes" as'],
    [scoped('/orders@get', ['read']), 'Write "scopes" as'],
    [scoped('GET /orders', [['read']]), 'No request matches "GET /orders"'],
    [scoped('orders@get', [['read']]), 'No request matches "orders@get"'],
    [scoped('/orders', [['read']]), 'The key has no method'],
  ])('refuses options that would leave a check unmade: %#', (options, message) => {
    expect(() => guard({ ...sound, ...options })).toThrow(message);
  });

  test.each(['/orders/{id}@GET', 'shop.test/order/list/1'])('takes scopes for %s', (key) => {
    expect(guard({ ...sound, ...scoped(key, [['read'], []]) })).toBeTypeOf('function');
  });
});
