import { expect, test } from 'vitest';
import { ordersRequest, ordersSource, refusals, where } from '@/test/support/policies';
import { ask, questionProblem } from './ask';
import { compileDocument, compilePolicy } from './compile';
import { readDocument } from './document/read';
import * as library from './index';

test('the library exports only its promised names', () => {
  expect(Object.keys(library).sort()).toEqual([
    'PolicyError',
    'UntranslatedError',
    'compilePolicy',
    'isPolicyError',
    'toCedarRequest',
    'toPrismaWhere',
    'toSql',
  ]);
});

test('one error lists every fault', () => {
  const rules = { broken: { ruleType: 'req-acc', expression: '1 <' } };
  const source = ordersSource(
    { roles: '[a' },
    { config: { enabled: 'maybe' }, rules, entry: { 'req-acc': ['ghost'] } },
  );
  expect(refusals(source)).toMatchObject([
    { code: 'bad-value', path: ['config', 'enabled'] },
    { code: 'bad-list', endpoint: '/orders@get' },
    { code: 'bad-expression', ruleId: 'broken' },
    { code: 'unknown-rule', endpoint: '/orders@get' },
  ]);
});

function wipe(value) {
  for (const key of value && typeof value === 'object' ? Object.keys(value) : []) {
    wipe(value[key]);
    value[key] = 'changed';
  }
}

test.each([
  ['source', (source) => source, compilePolicy],
  ['document', (source) => readDocument(source).document, compileDocument],
])('changing the %s or an answer afterwards changes nothing', (_, prepare, compile) => {
  const permission = {
    tiers: ['gold'],
    row: { role: { clerk: where('id', 'in', [1]) } },
    col: { role: { clerk: ['id'] } },
  };
  const rules = { granted: { ruleType: 'req-acc', expression: '"gold" in permission.tiers' } };
  const input = prepare(ordersSource(permission, { rules }));
  const policy = compile(input);
  wipe(input);
  const question = { request: ordersRequest(), response: { status: 200, body: [{ id: 1, pin: 2 }, { id: 2 }] } };
  const first = ask(policy, question, { trace: true });
  const copy = structuredClone(first);
  wipe(first);
  expect(ask(policy, question, { trace: true })).toEqual(copy);
  expect([copy.body, Object.isFrozen(policy)]).toEqual([[{ id: 1 }], true]);
});

test('CEL sees permission as it was written', () => {
  const rules = {
    granted: { ruleType: 'req-acc', expression: 'roles == "clerk,  lead" && row.role.clerk[0].colValue == 5' },
  };
  const source = ordersSource({ roles: 'clerk,  lead', row: { role: { clerk: where('id', '<', 5) } } }, { rules });
  expect(compilePolicy(source).authorizeRequest(ordersRequest()).allowed).toBe(true);
});

const request = { method: 'GET', path: '/' };

test.each([
  [[], 'A question must be a JSON object.'],
  [{ request, tools: [] }, 'A question must have exactly one of "request", "tool", "tools" and "check".'],
  [{ request: { method: 'GET' } }, '"request.path" is missing. It must be text.'],
  [{ request: { ...request, claim: {} } }, '"request.claim" is not a field. Did you mean "claims"?'],
  [{ request, claims: {} }, '"claims" must be inside "request".'],
  [{ request: { ...request, query: { page: 2 } } }, '"request.query.page" must be text, or a list of texts.'],
  [{ request, response: { status: '200' } }, '"response.status" must be an HTTP status, such as 200.'],
  [
    { request, response: { status: 200, body: 1, bodyText: '1' } },
    '"response" must have "body" or "bodyText", not both.',
  ],
  [{ tools: [{ name: 'a' }, {}] }, '"tools[1].name" is missing. It must be text.'],
])('the question %j is refused', (question, problem) => expect(questionProblem(question)).toBe(problem));
