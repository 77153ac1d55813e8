import {
  hasParameter,
  isTemplate,
  type KeyTree,
  keyTree,
  keyTrees,
  overlapping,
  type Route,
} from '@/lib/policy/export/gateway/key-tree';
import { groupBy } from '@/lib/policy/group-by';
import { memoised } from '@/lib/policy/memoised';

// Where several keys match a request, Light-Fabric takes the longest text. Lightkeeper takes a template before a
// parent, and of two templates the one with the leftmost literal. A longer parameter name makes the two agree.

interface Sized extends Route {
  bytes: number;
}

const encoder = new TextEncoder();

/** The keys that must be longer, each with its new text. Keys are as the gateway reads them, with whole parameters. */
export function lengthenKeys(routes: readonly Route[]): Map<string, string> {
  const sized = routes.map((route) => ({ ...route, bytes: encoder.encode(route.key).length }));
  const literals = keyTrees(sized.filter((route) => !isTemplate(route)));
  const longestEnding = memoised((tree: KeyTree<Sized>) =>
    tree.ending.reduce((most, route) => Math.max(most, route.bytes), 0),
  );
  const lengthened = new Map<string, string>();

  function outgrow(route: Sized, rivals: readonly KeyTree<Sized>[]): void {
    const lower = rivals.flatMap((tree) => overlapping(tree, route.segments).peers);
    const needed =
      [...literals(route).parents, ...lower].reduce((most, tree) => Math.max(most, longestEnding(tree)), 0) + 1;
    if (route.bytes >= needed) return;
    const end = route.key.lastIndexOf('}');
    lengthened.set(route.key, route.key.slice(0, end) + '_'.repeat(needed - route.bytes) + route.key.slice(end));
    route.bytes = needed;
  }

  // The templates that a key beats are those that have a parameter where it first has a literal, so those are settled first.
  function settle(group: readonly Sized[], depth: number, rivals: readonly KeyTree<Sized>[]): void {
    const [first] = group;
    if (first && (group.length === 1 || depth === first.segments.length)) {
      for (const route of group) outgrow(route, rivals);
      return;
    }
    const branches = groupBy(group, (route) => route.segments[depth] ?? '');
    const loose = branches.get('{}');
    if (loose) settle(loose, depth + 1, rivals);
    const beaten = loose ? [...rivals, keyTree(loose)] : rivals;
    for (const [segment, branch] of branches) if (!hasParameter(segment)) settle(branch, depth + 1, beaten);
  }

  const templates = sized.filter(isTemplate);
  for (const group of groupBy(templates, (route) => `${route.segments.length} ${route.method}`).values())
    settle(group, 0, []);
  return lengthened;
}
