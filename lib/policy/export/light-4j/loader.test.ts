import fc from 'fast-check';
import { expect, test } from 'vitest';
import { validateDocument } from '@/lib/policy/document/validate';
import { hasErrors } from '@/lib/policy/findings';
import { light4j } from '@/test/models/light-4j';
import { documentWithRequest } from '@/test/support/arbitraries';
import { entry, expectFaithful, exportedTo, get, orders, policy, received, rule } from '@/test/support/exported';
import { north } from '@/test/support/shop';
import { loaderAnswers } from './loader';

const CLAIMS = 'auditInfo.subject_claims.ClaimsMap';
const rows = [{ dimension: 'role', name: 'clerk', conditions: north }];
const optionsFor = ({ endpoints }) => ({
  knownKeys: endpoints.map(({ key }) => key),
  layoutOf: () => ({ kind: 'array', columns: [] }),
});

/** A gateway that has pulled the policy. Its hook keeps entries in a hash map, so here they are in the worst order. */
function pulled(document) {
  const { serviceRule, permissions } = loaderAnswers(document, optionsFor(document));
  const endpointRules = {};
  for (const { endpoint, ruleType, ruleId } of serviceRule.rules.toSorted(
    (a, b) => a.endpoint.length - b.endpoint.length,
  )) {
    endpointRules[endpoint] ??= {};
    endpointRules[endpoint][ruleType] = [...(endpointRules[endpoint][ruleType] ?? []), ruleId];
  }
  for (const { endpoint, ...permission } of permissions) endpointRules[endpoint].permission = permission;
  const model = light4j({
    config: { enabled: true, defaultDeny: true },
    rules: { ruleBodies: serviceRule.ruleBodies, endpointRules },
    responseFilter: { enabled: true, appliedPathPrefixes: ['/'] },
  });
  return { endpointRules, ask: (question) => received(model(question)) };
}

test('a filter survives the pull', () => {
  const { ask } = pulled(policy([entry('/orders@get', { rows })]));
  expect(ask(get('/orders')).data).toEqual([orders[0]]);
  expect(ask(get('/orders', { role: 'guest' })).allowed).toBe(false);
});

test('an endpoint that light-4j cannot decide is refused, and the rest are served', () => {
  const rules = [rule('senior', `${CLAIMS}.level > 3`)];
  const { ask } = pulled(policy([entry('/orders@get'), entry('/pay@get', { requestRules: ['senior'] })], { rules }));
  expect(['/orders', '/pay'].map((path) => ask(get(path, { role: 'clerk', level: 9 })).allowed)).toEqual([true, false]);
});

test('a filtered endpoint below one with other filters is refused', () => {
  const { ask } = pulled(policy([entry('/orders@get'), entry('/orders/open@get', { rows })]));
  expect(['/orders', '/orders/open'].map((path) => ask(get(path)).allowed)).toEqual([true, false]);
});

test("rules that must all pass become one, so the gateway's own accessRuleLogic has no say", () => {
  const rules = [rule('gold', `${CLAIMS}.tier == "gold"`)];
  const both = entry('/orders@get', { requestRules: [...entry('').requestRules, 'gold'] });
  const { ask, endpointRules } = pulled(policy([both], { rules, accessRuleLogic: 'all' }));
  expect(endpointRules['/orders@get']['req-acc']).toHaveLength(1);
  const callers = [{ role: 'clerk', tier: 'gold' }, { role: 'clerk' }, { tier: 'gold' }];
  expect(callers.map((claims) => ask(get('/orders', claims)).allowed)).toEqual([true, false, false]);
});

test('a pull never gives more than the exported files do', () => {
  fc.assert(
    fc.property(documentWithRequest(), ({ document, request }) => {
      fc.pre(!hasErrors(validateDocument(document)));
      const ours = exportedTo('light-4j', document, optionsFor(document)).theirs;
      const question = { request, response: { status: 200, body: orders } };
      expectFaithful({ ours, theirs: pulled(document).ask, errors: ['any'] }, question);
    }),
  );
});
