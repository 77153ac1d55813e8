import { expect, test } from 'vitest';
import { z } from 'zod';
import { listOutput } from '@/lib/contracts/lists';
import { hiddenFields, unlessHidden } from './hidden-fields';

const list = {
  output: listOutput(z.object({ id: z.string(), tags: z.custom(), note: z.string().optional() })),
};
const row = { id: 'a' };
const hidden = hiddenFields(list, row);

test('only a promised field counts as hidden', () => {
  expect([...hidden]).toEqual(['tags']);
  expect([...hiddenFields(list, undefined)]).toEqual([]);
});

test('a cell is withheld when it fails on a hidden field, or has nothing else to show', () => {
  expect(unlessHidden(hidden, row, ({ id, tags }) => id + tags.length, 'all')).toBeUndefined();
  expect(unlessHidden(hidden, row, ({ tags }) => tags ?? 'None', 'all')).toBeUndefined();
  expect(unlessHidden(hidden, row, ({ id, tags = '' }) => id + tags, 'all')).toEqual({ value: 'a' });
  expect(unlessHidden(hidden, row, ({ id, tags = '' }) => id + tags, 'any')).toBeUndefined();
});

test('with nothing hidden, a fault in a cell is not covered up', () => {
  expect(() => unlessHidden(new Set(), row, ({ tags }) => tags.length, 'all')).toThrow();
});
