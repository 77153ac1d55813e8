import { expect, test } from 'vitest';
import { layOutTree } from './tree-layout';

test('a parent stands midway along its children, and no two positions share a place', () => {
  const links = { alone: ['absent'], desk: ['east'], east: ['top'], till: ['east'], top: [], west: ['top'] };
  const { places, rows } = layOutTree(Object.entries(links).map(([name, parents]) => ({ name, parents })));
  expect(rows).toBe(4);
  expect(Object.fromEntries([...places].map(([name, { column, row }]) => [name, [column, row]]))).toEqual({
    top: [0, 1.25],
    east: [1, 0.5],
    desk: [2, 0],
    till: [2, 1],
    west: [1, 2],
    alone: [0, 3],
  });
});

test('one with several parents stands to the right of them all, once', () => {
  const links = { lead: ['viewer', 'developer'], developer: ['viewer'], viewer: [] };
  const { places, rows } = layOutTree(Object.entries(links).map(([name, parents]) => ({ name, parents })));
  expect(rows).toBe(1);
  expect(['viewer', 'developer', 'lead'].map((name) => places.get(name).column)).toEqual([0, 1, 2]);
});
