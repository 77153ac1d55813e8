import { expect, test } from 'vitest';
import { valuesRead } from './values-read';

const check = {
  subject: { email: 'a@x.test', tags: ['night'] },
  action: 'read',
  resource: { owner: 'b@x.test' },
  context: { time: '2030-01-09T12:00:00Z', hour: 12 },
};

test.each([
  ['resource.owner == subject.email', { 'resource.owner': '"b@x.test"', 'subject.email': '"a@x.test"' }],
  ['subject.has_tag("day")', { 'subject.tags': '["night"]' }],
  ['context.hour < 9 OR context.weekday IN [0]', { 'context.time': '"2030-01-09T12:00:00Z"' }],
  ['action.name IN policy.names', { 'action.name': '"read"' }],
  ['resource.missing == resource.constructor', {}],
])('%s shows what it read', (condition, values) => {
  expect(Object.fromEntries(valuesRead(condition, check).map(({ name, json }) => [name, json]))).toEqual(values);
});
