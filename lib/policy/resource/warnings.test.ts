import { expect, test } from 'vitest';
import { loadAccess } from './load';

const findingsOf = (condition) =>
  loadAccess({ policies: [{ name: 'p', effect: 'deny', conditions: [condition], days: [6, 7] }] }).findings;

test.each([
  ['context.weekday IN ["Sat", "Sun"]', 'context.weekday is never "Sat".'],
  ['context.weekday IN policy.days', 'context.weekday is never 7.'],
  ['"9" != context.hour', 'context.hour is never "9".'],
  ['subject.roles == "admin"', 'subject.roles is a list, so it never equals "admin".'],
  ['context.ip = "10.0.0.0/8"', expect.stringContaining('misses a range')],
])('%s gets a warning', (condition, message) => {
  expect(findingsOf(condition)).toMatchObject([{ severity: 'warning', code: 'idle-comparison', message }]);
});

test.each(['context.weekday IN [0, 6]', 'context.hour < 24', 'subject.tags == []', 'context.ip IN ["10.0.0.1"]'])(
  '%s gets none',
  (condition) => expect(findingsOf(condition)).toEqual([]),
);

test('a star in a resource rule gets a warning at its place', () => {
  const rule = { resource_type: 'tool', resource_id: 'prod-*', denied_users: ['kim', '*@example.com'] };
  expect(loadAccess({ resource_rules: [rule] }).findings).toMatchObject([
    { code: 'literal-star', path: ['access', 'resource_rules', 0, 'resource_id'] },
    { code: 'literal-star', path: ['access', 'resource_rules', 0, 'denied_users', 1] },
  ]);
});
