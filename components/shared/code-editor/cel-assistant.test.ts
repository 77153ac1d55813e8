import { expect, test } from 'vitest';
import { checkExpression } from '@/lib/policy/cel/check';
import { celAssistant } from './cel-assistant';

const access = { use: 'req-acc', profile: 'strict' };
const offered = (text, place = access) =>
  celAssistant(place)
    .complete(text, text.length)
    .map(({ name }) => name);

test.each([
  { text: '', name: 'statusCode', place: access, is: false },
  { text: '', name: 'statusCode', place: { use: 'res-fil', profile: 'strict' }, is: true },
  { text: '', name: 'statusCode', place: { use: 'row', profile: 'strict' }, is: false },
  { text: 'endpoint.', name: 'matches', place: access, is: false },
  { text: 'endpoint.', name: 'matches', place: { use: 'req-acc', profile: 'standard' }, is: true },
  { text: 'endpoint.', name: 'matches', place: { use: 'res-fil', profile: 'standard' }, is: false },
  { text: 'has(auditInfo.sub', name: 'subject_claims', place: access, is: true },
  { text: 'auditInfo.subject_claims.ClaimsMap.', name: 'uid', place: access, is: true },
  { text: '"a b".', name: 'split', place: access, is: true },
  { text: 'headers["x"].', name: 'headers', place: access, is: false },
])('after $text in $place, $name is offered: $is', ({ text, name, place, is }) => {
  expect(offered(text, place).includes(name)).toBe(is);
});

test.each(['endpoint == "hea', "'it\\'s ", 'true // the hea', 'row.amount < 1.'])(
  'nothing is offered after %s',
  (text) => {
    expect(offered(text)).toEqual([]);
  },
);

test.each(['req-acc', 'res-fil', 'row'])('the compiler accepts every variable offered for %s', (use) => {
  const place = { use, profile: 'strict' };
  const variables = celAssistant(place)
    .complete('', 0)
    .filter(({ kind }) => kind === 'variable');
  expect(variables.length).toBeGreaterThan(10);
  for (const { name, text = name } of variables) expect(checkExpression(`${text} == ${text}`, place)).toEqual([]);
});

test('hover explains the name under the pointer, and not the same word in text', () => {
  const text = 'size(headers) > 0 && endpoint == "headers"';
  const { explain } = celAssistant(access);
  expect(explain(text, 7)?.description).toContain('request headers');
  expect(explain(text, text.length - 3)).toBeUndefined();
});
