import { expect, test } from 'vitest';
import { createMemory } from './memory';

test('the oldest entries are forgotten, and setting one again costs nothing more', () => {
  const memory = createMemory();
  for (const key of ['a', 'b', 'b', 'b']) memory.set(key, key, 6_000_000);
  expect(memory.get('a')).toBe('a');
  memory.set('c', 'c', 6_000_000);
  expect(['a', 'b', 'c'].map(memory.get)).toEqual([undefined, 'b', 'c']);
});
