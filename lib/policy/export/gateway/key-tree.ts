import { type ParsedKey, parseKey } from '@/lib/policy/endpoint/key';
import { groupBy } from '@/lib/policy/group-by';

/** An endpoint key cut into its path's segments, decoded, with `{}` for each parameter. */
export interface Route {
  key: string;
  kind: ParsedKey['kind'];
  method: string;
  segments: string[];
}

export const hasParameter = (segment: string) => segment.includes('{');
/** `{name}.json`: a parameter with literal text beside it. */
export const isMixed = (segment: string) => hasParameter(segment) && segment !== '{}';
export const isTemplate = (route: Route) => route.segments.some(hasParameter);

export function routeOf(key: string): Route {
  const { path = key, method = '', kind = 'http' } = parseKey(key) ?? {};
  return { key, kind, method, segments: path.split('/') };
}

/**
 * Routes indexed by segment. Branches grow when they are first asked for, and one of them merges all the others, so a
 * parameter takes one step however many literals stand opposite it.
 */
export interface KeyTree<T extends Route> {
  /** The routes that have no segment at this depth. */
  ending: T[];
  /** The branches whose next segment can be the same text as this one. */
  opposite(segment: string): KeyTree<T>[];
}

export function keyTree<T extends Route>(routes: readonly T[], depth = 0): KeyTree<T> {
  const longer = routes.filter((route) => route.segments.length > depth);
  const groups = groupBy(longer, ({ segments }) => (hasParameter(segments[depth] ?? '') ? '{}' : segments[depth]));
  const named = longer.filter((route) => route.segments[depth] !== '');
  const branches = new Map<readonly T[], KeyTree<T>>();
  const branchOf = (group: T[] | undefined) => {
    if (!group?.length) return [];
    const branch = branches.get(group) ?? keyTree(group, depth + 1);
    branches.set(group, branch);
    return [branch];
  };
  return {
    ending: routes.filter((route) => route.segments.length === depth),
    opposite(segment) {
      // The empty segment before a leading slash is no value for a parameter.
      const literalOrParameter = [groups.get(segment), segment === '' ? undefined : groups.get('{}')];
      return (hasParameter(segment) ? [named] : literalOrParameter).flatMap(branchOf);
    },
  };
}

/** The branches that share a request with a path: `parents` hold shorter routes, `peers` routes as long as it. */
export function overlapping<T extends Route>(tree: KeyTree<T>, segments: readonly string[]) {
  const parents: KeyTree<T>[] = [];
  let peers = [tree];
  for (const segment of segments) {
    parents.push(...peers);
    peers = peers.flatMap((branch) => branch.opposite(segment));
  }
  return { parents, peers };
}

/** A tree for each method, from which `overlapping` gives the routes of that method alone. */
export function keyTrees<T extends Route>(routes: readonly T[]): (route: Route) => ReturnType<typeof overlapping<T>> {
  const trees = new Map(
    [...groupBy(routes, (route) => route.method)].map(([method, group]) => [method, keyTree(group)]),
  );
  return (route) => overlapping(trees.get(route.method) ?? keyTree([]), route.segments);
}

/** Whether every request for `inner` is one for `outer`, or lies below one. */
export const covers = (outer: Route, inner: Route) =>
  outer.segments.every((segment, index) => segment === '{}' || segment === inner.segments[index]);
