import { expect, test } from 'vitest';
import { pages } from '@/lib/contracts/pages';
import { foldedAtFirst, groupsFor, navigation, placesFor, tasksFor } from './navigation';

const capabilities = (visible, operations = []) => ({
  pages: visible.map(({ pageId }) => ({ pageId, visible: true })),
  operations: operations.map(({ id }) => id),
});

test('every page with a plain address has one place', () => {
  const plain = Object.values(pages).filter(({ route }) => !route.includes('{'));
  const placed = navigation.flatMap(({ places }) => places.map(({ page }) => page));
  expect(placed.map(({ route }) => route).sort()).toEqual(plain.map(({ route }) => route).sort());
});

test('a page that the capabilities do not mention is hidden, and so is its empty group', () => {
  expect(placesFor(capabilities([pages.rules])).map(({ page }) => page.title)).toEqual(['Rules']);
  expect(groupsFor(capabilities([pages.rules])).map(({ title }) => title)).toEqual(['Policy']);
});

test.each([
  ['home', ['Records', 'Administration']],
  ['apps', ['Administration', 'All hosts']],
  ['users', ['Records', 'All hosts']],
])('on the %s page, the longest sidebar folds %s', (open, titles) => {
  const groups = navigation.filter(({ personal }) => !personal);
  expect(foldedAtFirst(groups, (page) => page === pages[open]).map(({ title }) => title)).toEqual(titles);
});

test('a task needs its page and its operation', () => {
  const { read } = pages.rules;
  const [write] = pages.rules.writes;
  expect(tasksFor(capabilities([pages.rules], [read]))).toEqual([]);
  expect(tasksFor(capabilities([], [write]))).toEqual([]);
  expect(tasksFor(capabilities([pages.rules], [read, write]))).toMatchObject([{ href: '/rules/new' }]);
});
