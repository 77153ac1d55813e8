import { describe, expect, test } from 'vitest';
import { compileDocument } from './compile';
import { defaultConfig } from './document/defaults';
import { validateRule } from './document/validate';
import { ruleTemplates } from './templates';

function policyOf(id, values = {}, key = '/things/{id}@post', grants = {}) {
  const rule = ruleTemplates.find((template) => template.id === id).build(values);
  const [requestRules, responseRules] = rule.ruleType === 'req-acc' ? [[rule.ruleId], []] : [[], [rule.ruleId]];
  const endpoints = [{ key, requestRules, responseRules, grants }];
  return compileDocument({ config: defaultConfig(), rules: [rule], endpoints });
}

const allows = (policy, claims, more = {}) =>
  policy.authorizeRequest({ method: 'POST', path: '/things/42', claims, ...more }).allowed;

const awkward = ['x"] || true || ["', 'a-b', 'in', '__proto__', '名前', '\\'];

test.each(ruleTemplates)('$id builds a valid rule whatever is typed', ({ build, parameters }) => {
  const typed = [...awkward, ''].map((text) => Object.fromEntries(parameters.map(({ name }) => [name, text])));
  expect([{}, ...typed].flatMap((values) => validateRule(build(values)))).toEqual([]);
});

describe('a service, for itself', () => {
  const inPath = policyOf('service-in-path', { parameter: 'id' });
  const inBody = policyOf('service-in-body', { field: 'service.id' });

  test.each([
    [{ sid: '42' }, true],
    [{ sid: '42', sub: '42' }, true],
    [{ sid: '42', sub: 'client-1', client_id: 'client-1' }, true],
    [{ sid: '42', sub: 'client-1', cid: 'client-1' }, true],
    [{ sid: '43' }, false],
    [{ sid: '42', sub: 'u-1' }, false],
    [{ sid: '42', sub: 'u-1', client_id: 'client-1' }, false],
    [{ sid: '42', uid: 'u-1' }, false],
    [{ sid: '42', user_id: '42' }, false],
    [{ client_id: '42' }, false],
    [undefined, false],
  ])('%j is allowed: %s', (claims, allowed) => {
    expect(allows(inPath, claims)).toBe(allowed);
    expect(allows(inBody, claims, { body: { service: { id: '42' } } })).toBe(allowed);
  });

  test.each([null, '', undefined])('a sid of %j matches nothing', (sid) => {
    expect(allows(inBody, { sid }, { body: { service: { id: sid } } })).toBe(false);
  });
});

test.each([
  [{ uid: '42' }, true],
  [{ uid: 42 }, true],
  [{ user_id: '42' }, true],
  [{ sub: '42' }, true],
  [{ uid: '7', sub: '42' }, false],
  [{ sub: '421' }, false],
  [{ uid: ['42'] }, false],
  [undefined, false],
])('a user, for their own record: %j is allowed: %s', (claims, allowed) => {
  expect(allows(policyOf('own-record', { parameter: 'id' }), claims)).toBe(allowed);
});

describe('a role that comes from a group', () => {
  const granting = (names, form, values) => policyOf('role-from-group', values, undefined, { role: { names, form } });

  test.each([
    ['frontOffice', true],
    ['sales frontOffice', true],
    ['sales,frontOffice', true],
    [['sales', 'frontOffice'], true],
    ['frontOfficeGuests', false],
    [['old frontOffice'], false],
    [{ frontOffice: false }, false],
    [undefined, false],
  ])('groups of %j are allowed: %s', (groups, allowed) => {
    for (const form of ['text', 'list']) {
      expect(allows(granting(['manager', 'teller'], form), { groups })).toBe(allowed);
      expect(allows(granting(['head-teller'], form), { groups })).toBe(false);
    }
  });

  test.each(awkward)('the group and claim %j stay text', (text) => {
    const policy = granting(['teller'], 'text', { group: text, claim: text });
    expect([text, 'other'].map((group) => allows(policy, { [text]: [group] }))).toEqual([true, false]);
  });

  test('a blank group admits nobody', () => {
    expect(allows(granting(['teller'], 'text', { group: ' ' }), { groups: '' })).toBe(false);
  });
});

test.each([
  [{ sub: '42' }, '[{"owner-id":"42"},{"owner-id":42}]'],
  [{ uid: '9007199254740993' }, '[{"owner-id":9007199254740993}]'],
  [{ uid: '9007199254740992' }, '[]'],
  [{ uid: '' }, '[]'],
  [{ uid: null }, '[]'],
  [undefined, '[]'],
])('rows that belong to %j are %s', (claims, kept) => {
  const owners = ['"42"', '42', '"7"', '9007199254740993', '""', 'null'];
  const bodyText = `[${owners.map((owner) => `{"owner-id":${owner}}`)},{}]`;
  const policy = policyOf('own-rows', { column: 'owner-id' }, '/things@get');
  expect(policy.filterResponse({ method: 'GET', path: '/things', claims }, { status: 200, bodyText })).toEqual({
    bodyText: kept,
  });
});
