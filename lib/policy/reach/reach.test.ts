import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ask } from '@/lib/policy/ask';
import { compileDocument } from '@/lib/policy/compile';
import { readDocument } from '@/lib/policy/document/read';
import { holderClaims } from '@/lib/policy/draft/holder-claims';
import { holdersOf } from '@/lib/policy/draft/holders';
import { sampleQuestion } from '@/lib/policy/endpoint/key';
import { compileAccess } from '@/lib/policy/resource/compile';
import { loadAccess } from '@/lib/policy/resource/load';
import { accessArbitrary, checkArbitrary, NOON } from '@/test/support/access';
import { policyDocument } from '@/test/support/arbitraries';
import { byRole, grantedTo } from '@/test/support/shop';
import { endpointReach } from './endpoints';
import { permissionReach, SOMEONE } from './permissions';
import { targetsIn } from './targets';

const CLAIMS = 'auditInfo.subject_claims.ClaimsMap';
const holding = (...texts) => ({
  holds: texts.map((text) => ({ dimension: text.split(':')[0], name: text.split(':')[1] })),
});

const reachIn = (endpointRules, ruleBodies = {}, config = {}) =>
  endpointReach(
    readDocument({
      config: { enabled: true, ...config },
      rules: { ruleBodies: { byRole, ...ruleBodies }, endpointRules },
    }),
  );

describe('endpoints', () => {
  test.each([
    [`${CLAIMS}.role == 'clerk'`, 'yes', 'no'],
    [`${CLAIMS}.role == 'clerk' && headers['x-desk'] == '1'`, 'depends', 'no'],
    [`${CLAIMS}.role == 'clerk' || headers['x-desk'] == '1'`, 'yes', 'depends'],
    [`!(${CLAIMS}.role != 'clerk' || pathParameters.id == '1')`, 'depends', 'no'],
    [`${CLAIMS}.branch == 'east'`, 'depends', 'depends'],
    [`'clerk' in ${CLAIMS}.role`, 'depends', 'depends'],
    [`${CLAIMS}.grp == 'east'`, 'no', 'no'],
    [`'role' in ${CLAIMS} && !('grp' in ${CLAIMS})`, 'yes', 'yes'],
    [`requestMethod == 'GET'`, 'yes', 'yes'],
    [`requestPath != '/orders/7'`, 'depends', 'depends'],
  ])('%s is %s for a clerk and %s for a guest', (expression, clerk, guest) => {
    const { of } = reachIn(
      { '/orders/{id}@get': { 'req-acc': ['own'] } },
      { own: { ruleType: 'req-acc', expression } },
    )('/orders/{id}@get');
    expect([of(holding('role:clerk')).answer, of(holding('role:guest')).answer]).toEqual([clerk, guest]);
  });

  test('a parent key, a skip prefix and a default are each named', () => {
    const keys = {
      '/orders@get': grantedTo('clerk'),
      '/books/{id}@get': grantedTo('clerk'),
      '/books/1@get': grantedTo('guest'),
    };
    const at = reachIn(keys, {}, { skipPathPrefixes: ['/health', '/books/free'], defaultDeny: false });
    const told = (key, role) => (({ answer, through }) => [answer, ...through])(at(key).of(holding(`role:${role}`)));
    expect(told('/orders/{id}@get', 'clerk')).toEqual(['yes', 'role clerk', 'the key /orders@get']);
    expect(told('/orders/{id}@get', 'guest')).toEqual(['no']);
    expect(told('/health/live@get', 'guest')).toEqual(['yes', 'a skip prefix']);
    expect(told('/other@get', 'guest')).toEqual(['yes', 'defaultDeny being off']);
    expect(told('/books/{id}@get', 'guest')).toEqual(['depends', 'a skip prefix']);
  });

  test('grants that are needed together are named together', () => {
    const byGroup = { ...byRole, actions: [{ actionClassName: 'GroupBasedAccessControlAction' }] };
    const entry = { 'req-acc': ['byRole', 'byGroup'], permission: { roles: 'clerk', groups: 'east' } };
    const { of } = reachIn({ '/orders@get': entry }, { byGroup }, { accessRuleLogic: 'all' })('/orders@get');
    expect(of(holding('role:clerk', 'role:guest', 'group:east')).through).toEqual([
      'role clerk together with group east',
    ]);
    expect(of(holding('role:clerk')).answer).toBe('no');
  });

  test('a column is seen only if every filter held shows it and some row comes back', () => {
    const filter = (action, expression) => ({
      ruleType: 'res-fil',
      expression,
      actions: [{ actionClassName: action }],
    });
    const all = [{ colName: 'id', operator: '>', colValue: '0' }];
    const permission = {
      roles: 'clerk lead guest',
      row: { role: { clerk: all, lead: all } },
      col: { role: { clerk: '!["margin","/buyer/phone"]' } },
    };
    const rules = {
      rows: filter('ResponseRowFilterAction', 'statusCode == 200 && responseBody != ""'),
      columns: filter('ResponseColumnFilterAction', 'true'),
    };
    const { of } = reachIn(
      { '/orders@get': { 'req-acc': ['byRole'], 'res-fil': ['rows', 'columns'], permission } },
      rules,
    )('/orders@get');
    expect(of(holding('role:lead'), 'margin')).toMatchObject({ answer: 'yes', rows: 'where id is above 0', note: '' });
    expect(of(holding('role:lead', 'role:clerk'), 'margin')).toMatchObject({
      answer: 'no',
      note: 'The column filter for role clerk hides it.',
    });
    expect(of(holding('role:clerk'), 'buyer')).toMatchObject({ answer: 'yes', note: 'Only part of it is shown.' });
    expect(of(holding('role:clerk'), '/buyer/phone').answer).toBe('no');
    expect(of(holding('role:guest'))).toMatchObject({ answer: 'yes', rows: 'no rows' });
    expect(of(holding('role:guest'), 'id').answer).toBe('no');
  });

  test('yes and no are what the runtime gives', () => {
    const seen = new Set();
    fc.assert(
      fc.property(policyDocument(), fc.nat(), (document, picks) => {
        const [policy, at] = [compileDocument(document), endpointReach({ document })];
        for (const entry of document.endpoints) {
          const holds = holdersOf(entry).filter((_, index) => (picks >> index) & 1);
          const { answer } = at(entry.key).of({ holds });
          const question = sampleQuestion(
            entry.key.replaceAll(/\{[^}]*\}/g, 'zz'),
            holderClaims(holds, document.config),
          );
          if (answer !== 'depends') expect(ask(policy, question).allowed).toBe(answer === 'yes');
          seen.add(answer);
        }
      }),
      { numRuns: 120 },
    );
    expect([...seen]).toEqual(expect.arrayContaining(['yes', 'no']));
  });
});

describe('permissions', () => {
  const { access } = loadAccess({
    roles: [
      { name: 'viewer', permissions: ['tools.read'] },
      { name: 'dev', inherits: 'viewer', permissions: ['*.execute'] },
    ],
    policies: [
      {
        name: 'owner',
        effect: 'allow',
        actions: ['delete'],
        resource_types: ['tool'],
        conditions: ['resource.owner == subject.email'],
      },
      {
        name: 'nights',
        effect: 'deny',
        actions: ['execute'],
        conditions: ['context.hour < 6', 'NOT "oncall" IN subject.roles'],
      },
    ],
    resource_rules: [{ resource_type: 'tool', resource_id: 'vault', allowed_roles: ['dev'] }],
    resources: [{ type: 'tool', id: 'mine', owner: 'a@example.test' }],
  });
  const of = (action, roles, resourceId?, email = 'a@example.test') =>
    permissionReach(access)({ resourceType: 'tool', action, resourceId })({ id: 'u', email, roles }, { holds: [] });

  test('names the role, its parent, the wildcard or the policy, and what the answer depends on', () => {
    expect(targetsIn(access).map(({ permission }) => permission)).toEqual([
      'tools.delete',
      'tools.execute',
      'tools.read',
    ]);
    expect(of('read', ['dev'])).toMatchObject({ answer: 'yes', through: ['role dev, which inherits from viewer'] });
    expect(of('read', ['viewer'])).toMatchObject({ answer: 'depends', note: 'Only on some resources.' });
    expect(of('read', ['viewer'], 'vault').answer).toBe('no');
    expect(of('execute', ['dev'])).toMatchObject({ answer: 'depends', note: expect.stringContaining('"nights"') });
    expect(of('execute', ['dev', 'oncall'])).toMatchObject({ answer: 'yes', through: ['role dev, by *.execute'] });
    expect(of('delete', [], 'mine')).toMatchObject({ answer: 'yes', through: ['policy owner'] });
    expect(of('delete', [], 'mine', 'b@example.test').answer).toBe('no');
    expect(of('delete', [], 'unlisted').answer).toBe('depends');
  });

  test('yes and no hold whatever else a check brings', () => {
    const seen = new Set();
    fc.assert(
      fc.property(accessArbitrary(), fc.array(checkArbitrary, { minLength: 5 }), (source, checks) => {
        const document = loadAccess(source).access;
        const [runtime, at] = [compileAccess(document, { now: () => NOON }), permissionReach(document)];
        for (const check of checks) {
          const { action, resource } = check;
          const { id = SOMEONE, roles, email, team_roles } = check.subject;
          const subject = { id, roles, email, team_roles };
          const allowed = runtime.checkAccess({ ...check, subject: { ...check.subject, id } }).allowed;
          const { answer } = at({ resourceType: resource.type, action })(subject, { holds: [] });
          if (answer !== 'depends') expect(allowed).toBe(answer === 'yes');
          seen.add(answer);
        }
      }),
      { numRuns: 120 },
    );
    expect(seen.size).toBe(3);
  });
});
