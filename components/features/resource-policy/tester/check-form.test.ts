import { expect, test } from 'vitest';
import { parseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { readAccess } from '@/lib/policy/resource/read';
import { checkOfForm, formOfCheck } from './check-form';
import { startingCheck } from './starting-check';
import { pinned } from './use-candidates';

test('a check survives the form whole, with every digit and any name', () => {
  const text =
    '{"subject":{"type":"user","id":"a","__proto__":["x"]},"action":{"name":"read","soft":true},' +
    '"resource":{"type":"tool","owner":9007199254740993},"context":{"ip":"::1","deep":{"a":[null]}}}';
  expect(stringifyJson(checkOfForm(formOfCheck(parseJson(text))))).toBe(text);
});

test.each([
  undefined,
  { subject: 'dana', action: 'read', resource: {} },
  { subject: { id: ['a'] }, action: 'read', resource: {} },
  { subject: {}, action: { name: 3 }, resource: {} },
  { subject: {}, action: 'read', resource: {}, context: [] },
])('a link that holds %j is refused', (check) => {
  expect(formOfCheck(check)).toBeUndefined();
});

test('testing a policy starts with a subject and a resource that it holds for', () => {
  const { access } = readAccess({
    policies: [
      {
        name: 'own',
        effect: 'allow',
        actions: ['edit'],
        resource_types: ['doc'],
        conditions: ['resource.owner == subject.id'],
      },
    ],
    subjects: [
      { type: 'user', id: 'a' },
      { type: 'user', id: 'b' },
    ],
    resources: [
      { type: 'tool', id: 't', owner: 'a' },
      { type: 'doc', id: 'x', owner: 'c' },
      { type: 'doc', id: 'y', owner: 'b' },
    ],
  });
  expect(checkOfForm(startingCheck(access, access.policies[0]))).toEqual({
    subject: { type: 'user', id: 'b' },
    action: 'edit',
    resource: { type: 'doc', id: 'y' },
  });
});

test('a saved check carries its clock and the member’s roles', () => {
  const check = { subject: { type: 'user', id: 'a@x.test' }, action: 'read', resource: { type: 'tool' } };
  const member = { email: 'a@x.test', roles: ['viewer'] };
  const saved = pinned(check, { context: { time: '2030-01-31T09:15:42.120Z' } }, [{ ...check.subject, member }]);
  expect(saved).toMatchObject({ subject: member, context: { time: '2030-01-31T09:15:00Z' } });
});
