import { expect, test } from 'vitest';
import { destination } from './session';

const origin = 'https://portal.test';

test.each([
  ['/roles?kind=group', '/roles?kind=group'],
  [undefined, '/'],
  ['roles', '/'],
  ['https://other.test/', '/'],
  ['//other.test', '/'],
  ['/\\other.test', '/'],
  ['/\t/other.test', '/'],
  ['/.//other.test', '//other.test'],
  ['//', '/'],
  ['javascript:alert(1)', '/'],
])('signing in with next=%j stays on the portal, at %s', (next, path) => {
  expect(destination(next, `${origin}/sign-in`)).toBe(origin + path);
});

test('the fragment of a shared link survives signing in', () => {
  expect(destination('/simulator?api=a', `${origin}/sign-in#question=1`)).toBe(`${origin}/simulator?api=a#question=1`);
});
