import { expect, test } from 'vitest';
import { compilePolicy } from '@/lib/policy/compile';
import { granted, heldPolicy, issuer, policyOf } from '@/test/support/gateway';
import { createEnforcer } from './enforcer';

const source = policyOf({ '/orders@get': granted });
const claims = () => ({ role: 'clerk' });
const incoming = (url) => ({
  method: 'GET',
  url,
  headers: {},
  native: undefined,
  readBody: async () => ({ text: '' }),
});

test.each([
  [{}, /either "jwt"/],
  [{ claims, jwt: { jwks: issuer.jwks } }, /either "jwt"/],
  [{ jwt: {} }, /needs "jwks"/],
  [{ jwt: { jwks: issuer.jwks, audience: '' } }, /cannot be empty/],
  [{ claims, maxBodyBytes: Number.NaN }, /above zero/],
  [{ claims, policy: compilePolicy(source) }, /fixedPolicy/],
])('options that could never work are refused at once: %#', (options, message) => {
  expect(() => createEnforcer({ policy: heldPolicy(source), ...options })).toThrow(message);
});

test('the text "false" turns no setting on', async () => {
  const settings = JSON.parse('{"failOpen":"false","allowAnonymous":"false"}');
  const enforcer = createEnforcer({ policy: heldPolicy(source), claims: () => undefined, ...settings });
  expect([enforcer.failOpen, (await enforcer.admit(incoming('/orders'))).refusal?.status]).toEqual([false, 401]);
});

test('a request that comes during the first load waits for it', async () => {
  const policy = heldPolicy(undefined);
  policy.ready = new Promise(setImmediate).then(() => policy.set(source));
  expect(await createEnforcer({ policy, claims }).admit(incoming('/orders'))).toMatchObject({
    decision: { allowed: true },
  });
});
