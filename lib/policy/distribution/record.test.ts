import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ask } from '@/lib/policy/ask';
import { compileDocument } from '@/lib/policy/compile';
import { parseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { questionProblem } from '@/lib/policy/question-problem';
import { readAccess } from '@/lib/policy/resource/read';
import { CLAIMS, documentOf, guardedBy, keepDefaults, recordOf } from '@/test/support/decisions';
import { byRole } from '@/test/support/shop';
import { firstIdAt, isDecisionId, newDecisionId, timeOfId } from './decision-id';
import { checkRecord } from './record';

const JWT = 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJhIn0.c2lnbmF0dXJl';
const post = (request) => ({ request: { method: 'POST', path: '/orders', ...request } });

test('a record keeps what the key reads, and names the rest', () => {
  const document = guardedBy(
    `${CLAIMS}.desk == headers["x-desk"] && queryParameters.view == "all" && "tier" in requestBody.buyer`,
  );
  const question = post({
    path: '/orders?view=all&page=2',
    claims: { email: 'ann@example.test', desk: 'a', ssn: '1' },
    headers: { 'X-Desk': 'a', accept: '*/*', authorization: `Bearer ${JWT}`, cookie: 'a=b' },
    bodyText: '{"buyer":{"tier":1,"card":"4111"},"note":"x"}',
  });
  const record = recordOf(document, { ...question, response: { status: 200, body: ['row'] } });
  expect(record).toMatchObject({ allowed: true, caller: 'ann@example.test', target: '/orders@post' });
  expect(record.question).toEqual(
    post({ claims: { desk: 'a' }, headers: { 'x-desk': 'a' }, query: { view: 'all' }, body: { buyer: { tier: 1 } } }),
  );
  expect(record.omitted.sort()).toEqual(
    'body.buyer.card body.note bodyText claims.email claims.ssn headers.accept query.page'.split(' '),
  );
});

test('mapped, nested and filter claims count as read', () => {
  const row = { role: { clerk: [{ colName: 'region', operator: '=', colValue: '@region' }] } };
  const rows = { ruleType: 'res-fil', actions: [{ actionClassName: 'ResponseRowFilterAction' }] };
  const document = documentOf(
    { '/orders@post': { 'req-acc': ['byRole'], 'res-fil': ['rows'], permission: { roles: 'clerk', row } } },
    { byRole, rows },
    { claimMappings: { roles: ['realm/roles'] } },
  );
  const claims = { realm: { roles: ['clerk'], plan: 'x' }, region: 'north', role: 'other' };
  expect(recordOf(document, post({ claims })).question.request.claims).toEqual({
    realm: { roles: ['clerk'] },
    region: 'north',
  });
});

test('no secret is kept, even by a rule that reads everything', () => {
  const question = post({
    path: `/orders/${JWT}?access_token=s3cret&key=s3cret&q=${JWT}`,
    claims: { sub: JWT, id_token: 's3cret', nested: [{ clientSecret: 's3cret' }] },
    headers: { cookie: 's3cret', 'x-auth-token': 's3cret', 'x-forwarded': `Bearer s3cret-s3cret-s3cret` },
    body: { password: 's3cret', [JWT]: 1 },
  });
  expect(JSON.stringify(recordOf(guardedBy('size(context) > 0'), question))).not.toMatch(/s3cret|eyJ/);
  expect(JSON.stringify(recordOf(guardedBy('true'), post({ path: '/a;jsessionid=s3cret' })))).not.toMatch(/s3cret/);
});

test('a host adds claims, and withholds them even from the name of the caller', () => {
  const settings = { enabled: true, claims: ['team'], withheldClaims: ['email', 'desk'] };
  const claims = { email: 'ann@example.test', sub: 'u1', desk: 'a', team: 't' };
  const record = recordOf(guardedBy(`${CLAIMS}.desk == "a"`), post({ claims }), { settings });
  expect([record.caller, record.question.request.claims]).toEqual(['u1', { team: 't' }]);
  expect(record.omitted).toContain('claims.desk');
});

test('a body that may have gone unread counts as left out, and an empty one does not', () => {
  expect(recordOf(guardedBy('true'), post({})).omitted).toEqual(['body']);
  expect(recordOf(guardedBy('true'), post({ bodyText: '' })).omitted).toEqual([]);
});

test.each([
  { body: { host: 'h', service: 's', action: 'a', version: '1', data: { id: 7, note: 'private' } } },
  { body: { jsonrpc: '2.0', method: 'h/s/a/1', params: { id: 7, note: 'private' } } },
  { query: { cmd: '{"host":"h","service":"s","action":"a","version":"1","data":{"id":7,"note":"private"}}' } },
])('a hybrid call can be asked again without the rest of its data: %j', (request) => {
  const document = guardedBy('toolArguments.id == 7', 'h/s/a/1');
  const { question, target } = recordOf(document, post({ path: '/portal/query', ...request }));
  expect([target, ask(compileDocument(document), question).allowed]).toEqual(['h/s/a/1', true]);
  expect(JSON.stringify(question)).not.toContain('private');
});

test('long numbers and odd names survive', () => {
  const claims = parseJson('{"id":9007199254740993,"__proto__":{"text":"x"}}');
  const { question } = recordOf(guardedBy(`size(${CLAIMS}) > 0`), post({ claims }));
  expect(stringifyJson(question.request.claims)).toBe(stringifyJson(claims));
});

test('any request gives a bounded, well-formed question', () => {
  const document = guardedBy('size(context) > 0');
  const wide = Object.fromEntries(Array.from({ length: 5000 }, (_, n) => [`name${n}`, 'x'.repeat(n % 50)]));
  const cyclic = { list: [] };
  cyclic.list.push(cyclic);
  const value = fc.oneof(fc.jsonValue(), fc.constantFrom(wide, cyclic, 'x'.repeat(50_000), Array(50_000).fill(1)));
  fc.assert(
    fc.property(value, value, (body, claim) => {
      const record = recordOf(guardedBy('has(requestBody.a) || size(headers) > 0'), post({ body: { a: body } }));
      const tool = recordOf(document, { tool: { name: 'x', claims: { claim }, headers: wide } });
      for (const { question, omitted } of [record, tool]) {
        expect(questionProblem(question)).toBeUndefined();
        expect(stringifyJson(question).length).toBeLessThan(20_000);
        expect(omitted.length).toBeLessThan(100);
      }
    }),
    { numRuns: 25 },
  );
});

test('a check keeps what roles and conditions read', () => {
  const conditions = ['subject.has_tag("x") AND resource.owner == subject.email'];
  const { access } = readAccess({ policies: [{ name: 'p', effect: 'allow', conditions }] });
  const kept = {
    subject: { id: 'u', email: 'ann@example.test', roles: ['r'], tags: ['x'] },
    action: 'read',
    resource: { type: 'tool', id: 't', owner: 'o' },
    context: { ip: '10.0.0.1' },
  };
  const check = { ...kept, subject: { ...kept.subject, ssn: '1' }, context: { ...kept.context, token: 't' } };
  const decision = { allowed: false, reason: 'No.', matchingPolicies: [] };
  const record = checkRecord(check, decision, { at: 5, settings: keepDefaults, access });
  expect(record).toMatchObject({ caller: 'ann@example.test', target: 'read tool', code: 'check' });
  expect([record.question.check, record.omitted]).toEqual([kept, ['subject.ssn', 'context.token']]);
});

test('ids hold their time, and sort in the order in which they were made', () => {
  const at = Date.UTC(2030, 0, 1);
  const ids = [at, at, at, at + 1].map(newDecisionId);
  expect(ids.every(isDecisionId)).toBe(true);
  expect(ids.map(timeOfId)).toEqual([at, at, at, at + 1]);
  const ordered = [firstIdAt(at), ...ids.slice(0, 3), firstIdAt(at + 1), ids[3]];
  expect(ordered.toSorted()).toEqual(ordered);
});
