import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnTree, flatten, inverted, setShown, shownBy } from './column-tree';

const names = ['id', 'buyer', '/buyer/name', '/buyer/home', '/buyer/home/city', '/buyer/home/zip', 'buyers', 'a/b'];
const tree = columnTree(
  names.map((name) => ({ name, required: false })),
  ['/__proto__'],
);
const nodes = flatten(tree);
const node = (name) => nodes.find((one) => one.name === name);
const leaves = nodes.filter(({ children }) => children.length === 0);

test('hiding a nested column from a keep list names its neighbours in place of their parent', () => {
  const list = setShown(tree, { mode: 'keep', columns: ['id', '/buyer'] }, node('/buyer/home/zip'), false);
  expect(list.columns).toEqual(['id', '/buyer/name', '/buyer/home/city']);
  expect(shownBy(list)(node('buyer'))).toBe('indeterminate');
});

test('the rest of a list stays as written, so that columns added later stay hidden', () => {
  const list = { mode: 'keep', columns: ['/buyer/home/city', '/buyer/home/zip'] };
  expect(setShown(tree, list, node('id'), true).columns).toEqual([...list.columns, 'id']);
});

test('with no list every column is shown', () => {
  expect(nodes.map(shownBy(null))).toEqual(nodes.map(() => true));
});

test('a tick changes only the columns under it, and the other kind of list shows the same ones', () => {
  const list = fc.record({ mode: fc.constantFrom('keep', 'remove'), columns: fc.subarray([...names, '__proto__']) });
  fc.assert(
    fc.property(list, fc.constantFrom(...nodes), fc.boolean(), (before, ticked, shown) => {
      const under = flatten([ticked]);
      const expected = leaves.map((leaf) => (under.includes(leaf) ? shown : shownBy(before)(leaf)));
      const after = setShown(tree, before, ticked, shown);
      expect(leaves.map(shownBy(after))).toEqual(expected);
      expect(leaves.map(shownBy(inverted(tree, after)))).toEqual(expected);
    }),
  );
});
