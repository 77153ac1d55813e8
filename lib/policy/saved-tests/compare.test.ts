import { expect, test } from 'vitest';
import { parseJson } from '@/lib/policy/json/parse';
import { differences } from './compare';

const refused = { loadError: true, findings: [] };
const textResult = (text) => ({ result: { content: [{ type: 'text', text }] } });

test.each([
  [{ allowed: true }, { allowed: true, body: [1] }],
  [{ body: { a: 1, b: 2 } }, { body: { b: 2, a: 1 } }],
  [{ body: [1] }, { bodyText: '[1]' }],
  [{ bodyText: '{ "\\u0061": 1.10 }' }, { bodyText: '{"a":1.10}' }],
  [textResult('{"a": 1, "b": 2}'), textResult('{"b":2,"a":1}')],
  [{ visible: ['b', 'a'] }, { visible: ['a', 'b'] }],
  [{ loadError: true }, refused],
  [{ allowed: true, orLoadError: true }, refused],
])('%j is met by %j', (expected, outcome) => {
  expect(differences({ expect: expected }, outcome)).toEqual([]);
});

test.each([
  [{ allowed: true }, { allowed: false }, 'allowed: expected true, got false'],
  [{ allowed: true }, { allowed: true, filterError: true }, 'filterError: expected false, got true'],
  [{ allowed: false }, refused, 'refused'],
  [{ loadError: true }, { allowed: false }, 'loadError'],
  [{ body: [] }, { allowed: false }, 'got nothing'],
  [{ body: { a: 1 } }, { body: { a: 1, b: 2 } }, 'body'],
  [{ body: parseJson('9007199254740993') }, { body: 9007199254740992 }, 'body'],
  [{ bodyText: '[1.10]' }, { bodyText: '[1.1]' }, 'bodyText'],
  [{ bodyText: '{"2":0,"1":0}' }, { bodyText: '{"1":0,"2":0}' }, 'bodyText'],
  [{ bodyText: '["a b"]' }, { bodyText: '["ab"]' }, 'bodyText'],
  [{ alowed: true }, { allowed: true }, 'Did you mean "allowed"?'],
  [{}, { allowed: true }, 'expects nothing'],
])('%j is not met by %j', (expected, outcome, cause) => {
  expect(differences({ expect: expected }, outcome)).toEqual([expect.stringContaining(cause)]);
});
