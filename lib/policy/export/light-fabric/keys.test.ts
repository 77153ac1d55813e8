import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keyShape, sampleQuestion } from '@/lib/policy/endpoint/key';
import { loadFiles } from '@/lib/policy/load';
import { httpKey, requestPath } from '@/test/support/arbitraries';
import { entry, expectFaithful, exportedTo, policy } from '@/test/support/exported';
import { hasSharedData, sharedFile } from '@/test/support/shared-data';
import { gatewayKeys } from './keys';

const granted = (key, ...names) => entry(key, { grants: { role: { names, form: 'text' } } });
/** Each key has a role of its own, so an answer tells which key was picked. */
const roleForEach = (keys, config) =>
  policy(
    keys.map((key, index) => granted(key, `r${index}`)),
    config,
  );
const get = (path, role) => ({ request: { method: 'GET', path, claims: { role } } });

test('a parameter name grows only as far as it must', () => {
  const keys = ['/shelves/top/{n}@get', '/shelves/{shelf}/books@get', '/shelves/{shelf}/books@post', '/a/{b}@get'];
  expect([...gatewayKeys(keys).values()].flat()).toEqual(['/shelves/top/{n_______}@get', ...keys.slice(1)]);
});

test.each([
  ['/orders/@GET', ['/orders@get']],
  ['shop.test/order/list/0.1.0@post', ['shop.test/order/list/0.1.0']],
  ['find', ['find@call']],
  ['/caf%C3%A9/{id}@get', ['/café/{id}@get', '/caf%C3%A9/{id}@get']],
  ['/reports/{name}.json@get', []],
])('%s is written %j', (key, written) => {
  expect(gatewayKeys([key]).get(key)).toEqual(written);
});

test('the gateway picks the same key among any templates and parents', () => {
  const pathOf = (...segments) =>
    fc.array(fc.constantFrom(...segments), { maxLength: 4 }).map((parts) => `/${parts.join('/')}`);
  const literals = ['a', 'b', 'a-long-literal'];
  const key = pathOf(...literals, '{x}', '{aLongerParameter}').map((path) => `${path}@get`);
  const keys = fc.uniqueArray(key, { minLength: 8, maxLength: 20, selector: keyShape });
  fc.assert(
    fc.property(keys, fc.array(pathOf(...literals, '7'), { minLength: 10 }), (drawn, paths) => {
      const exported = exportedTo('light-fabric', roleForEach(drawn));
      expect(exported.codes).toEqual([]);
      for (const path of paths) for (const index of drawn.keys()) expectFaithful(exported, get(path, `r${index}`));
    }),
    { numRuns: 40 },
  );
});

test('a request for a key such as {name}.json falls to no other key', () => {
  const keys = fc.uniqueArray(httpKey(), { minLength: 4, maxLength: 10, selector: keyShape });
  fc.assert(
    fc.property(keys, fc.array(requestPath(), { minLength: 10 }), fc.boolean(), (drawn, paths, defaultDeny) => {
      const exported = exportedTo('light-fabric', roleForEach(drawn, { defaultDeny }));
      for (const path of paths) for (const index of drawn.keys()) expectFaithful(exported, get(path, `r${index}`));
    }),
    { numRuns: 40 },
  );
});

test.each([
  ['is granted to nobody', granted('/pulls/{n}.{type}@get')],
  ["has its neighbour's policy", granted('/pulls/{n}.{type}@get', 'clerk')],
])('such a key is no error if it %s', (_, partial) => {
  const exported = exportedTo('light-fabric', policy([partial, granted('/pulls/{n}@get', 'clerk')]));
  expect(exported.codes).toEqual([]);
  for (const path of ['/pulls/7', '/pulls/7.diff']) expectFaithful(exported, get(path, 'clerk'));
});

test('ten thousand keys that all overlap stay short', () => {
  const keys = Array.from({ length: 5000 }, (_, n) => [`/r${n}/{a}/{b}@get`, `/{parameter}/s${n}/{b}@get`]).flat();
  const written = [...gatewayKeys(keys).values()].flat();
  expect(Math.max(...written.map((key) => key.length))).toBe('/{parameter}/s4999/{b}@get'.length + 1);
});

test.skipIf(!hasSharedData)("Gitea's overlapping templates export with no error but for partial parameters", () => {
  const keys = loadFiles([sharedFile('openapi/gitea-2.0.json')]).document.endpoints.map(({ key }) => key);
  const whole = keys.filter((key) => !/\}[^/@]|[^/]\{/.test(key));
  expect(new Set(exportedTo('light-fabric', roleForEach(keys)).codes)).toEqual(new Set(['export-partial-parameter']));
  const exported = exportedTo('light-fabric', roleForEach(whole));
  expect([whole.length > 400, exported.codes]).toEqual([true, []]);
  for (const [index, key] of whole.entries()) {
    expect(exported.theirs(sampleQuestion(key, { role: `r${index}` })).allowed, key).toBe(true);
  }
});
