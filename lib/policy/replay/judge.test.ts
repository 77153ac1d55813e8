import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ask } from '@/lib/policy/ask';
import { compileDocument } from '@/lib/policy/compile';
import { checkRecord } from '@/lib/policy/distribution/record';
import { compileAccess } from '@/lib/policy/resource/compile';
import { readAccess } from '@/lib/policy/resource/read';
import { CLAIMS, documentOf, guardedBy, keepDefaults, recordOf } from '@/test/support/decisions';
import { ref } from '@/test/support/portal';
import { byRole } from '@/test/support/shop';
import { hostAnswerer, judge } from './judge';
import { createTally } from './result';

const hostOf = (document) => ({ apis: [{ ...ref, document }] });

function replay(records, logged, candidate, published = logged) {
  const tally = createTally();
  const answerers = new Map([logged, candidate, published].map((policy) => [policy, hostAnswerer(policy)]));
  const policies = {
    logged: answerers.get(logged),
    candidate: answerers.get(candidate),
    published: answerers.get(published),
  };
  for (const record of records) judge({ apiId: '', apiVersion: '', ...record }, policies, tally);
  return tally.result();
}

const rows = { ruleType: 'res-fil', actions: [{ actionClassName: 'ResponseRowFilterAction' }] };
const granting = (roles, row) =>
  documentOf(
    { '/orders@get': { 'req-acc': ['byRole'], 'res-fil': ['rows'], permission: { roles, row: row && { role: row } } } },
    { byRole, rows },
  );
const calledBy = (document, ...roles) =>
  roles.map((role) => recordOf(document, { request: { method: 'GET', path: '/orders', claims: { sub: role, role } } }));

test('flips are grouped by caller and key, widening first', () => {
  const before = granting('clerk lead');
  const records = calledBy(before, 'clerk', 'clerk', 'lead', 'guest');
  expect(replay(records, hostOf(before), hostOf(granting('lead guest')))).toMatchObject({
    ...{ examined: 4, unchanged: 1, flipped: 3, skipped: 0 },
    groups: [
      { flip: 'allow', caller: 'guest', count: 1 },
      { flip: 'deny', caller: 'clerk', target: '/orders@get', count: 2, example: records[0].decisionId },
    ],
  });
});

test('a changed filter shows only for the callers that it is for', () => {
  const below = (colValue) => [{ colName: 'amount', operator: '<', colValue }];
  const [before, after] = ['5', '9'].map((bound) => granting('clerk lead', { clerk: below(bound), lead: below('7') }));
  expect(replay(calledBy(before, 'clerk', 'lead', 'guest'), hostOf(before), hostOf(after))).toMatchObject({
    unchanged: 2,
    groups: [{ flip: 'filter', caller: 'clerk' }],
  });
});

test('a flip is measured from what is published now', () => {
  const [old, now] = [granting('clerk'), granting('lead')].map(hostOf);
  const records = calledBy(granting('clerk'), 'clerk');
  expect(replay(records, old, hostOf(granting('lead guest')), now)).toMatchObject({ alreadyChanged: 1, flipped: 0 });
  expect(replay(records, old, old, now).groups).toMatchObject([{ flip: 'allow' }]);
});

test('what cannot be replayed says why', () => {
  const before = granting('clerk');
  const [record] = calledBy(before, 'clerk');
  const reasonOf = (decision, candidate) => replay([decision], hostOf(before), candidate).reasons;
  const bySub = hostOf(guardedBy(`${CLAIMS}.uid != ""`, '/orders@get'));
  expect(reasonOf(record, bySub)).toMatchObject([{ cause: 'omitted', detail: 'claims.sub' }]);
  expect(reasonOf(record, { apis: [] })).toMatchObject([{ cause: 'api-gone', detail: 'shop 1' }]);
  expect(reasonOf(record, hostOf(guardedBy('1 +')))).toMatchObject([{ cause: 'policy-error' }]);
  expect(reasonOf({ ...record, allowed: false }, hostOf(before))).toMatchObject([{ cause: 'not-reproduced' }]);
});

test('a replay that is not skipped agrees with the whole request', () => {
  const expression = fc.constantFrom(
    ...['true', `${CLAIMS}.a == "1"`, `"b" in ${CLAIMS}`, `size(${CLAIMS}) > 3`, `has(${CLAIMS}.uid)`],
    ...['headers.a == "1"', '!has(headers.token)', 'size(headers) == 1', 'queryParameters.b == "1"'],
    ...['!has(requestBody.a)', 'toolArguments.b.a == "1"', 'size(requestBody.b) > 1', 'requestBodyText.contains(" ")'],
    ...['context.headers.b == "1"', 'context["requestBody"].a == "1"', 'requestBody.exists(key, key == "sub")'],
  );
  const name = fc.constantFrom('a', 'b', 'sub', 'token');
  const texts = fc.dictionary(name, fc.constantFrom('1', '2'));
  const bodyText = fc.dictionary(name, fc.oneof(fc.constant('1'), texts)).map((body) => JSON.stringify(body, null, 1));
  const request = fc.record({ claims: texts, headers: texts, query: texts, bodyText });
  let replayed = 0;
  fc.assert(
    fc.property(expression, expression, request, (was, is, parts) => {
      const [before, after] = [guardedBy(was), guardedBy(is)];
      const question = { request: { method: 'POST', path: '/orders', ...parts } };
      const record = recordOf(before, question);
      const { skipped, flipped } = replay([record], hostOf(before), hostOf(after));
      if (skipped) return;
      replayed += 1;
      expect(flipped === 1).toBe(ask(compileDocument(after), question).allowed !== record.allowed);
    }),
    { numRuns: 400 },
  );
  expect(replayed).toBeGreaterThan(50);
});

test('a check is replayed at its own moment, with what was held beside the policy', () => {
  const roles = [{ name: 'reader', permissions: ['tools.read'] }];
  const policyWith = (...policies) => ({ apis: [], access: readAccess({ roles, policies }).access });
  const deny = (condition, more) => policyWith({ name: 'p', effect: 'deny', conditions: [condition], ...more });
  const before = policyWith();
  const check = { subject: { id: 'u', level: 1 }, action: 'read', resource: { type: 'tool' } };
  const extras = [{ role: 'reader', source: 'a temporary grant' }];
  const records = [9, 20].map((hour) => {
    const at = Date.UTC(2030, 0, 1, hour);
    const decision = compileAccess(before.access).checkAccess(check, { at, extras });
    return checkRecord(check, decision, { at, settings: keepDefaults, access: before.access, extras });
  });
  expect(replay(records, before, deny('context.hour > 17'))).toMatchObject({ unchanged: 1, flips: { deny: 1 } });
  expect(replay(records, before, deny('subject.level < 1')).reasons).toMatchObject([{ detail: 'subject.level' }]);
  expect(replay(records, before, deny('subject.level < 1', { actions: ['write'] })).unchanged).toBe(2);
  const outside = deny('true');
  outside.access.policies[0].engine = { kind: 'remote', engineId: 'opa' };
  expect(replay(records, before, outside).reasons).toMatchObject([{ cause: 'outside-engine', detail: 'p', count: 2 }]);
});
