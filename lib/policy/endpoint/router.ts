import { parseKey } from './key';
import { captureSegment, type Segment, segmentShape } from './segment';

export interface Match<T> {
  key: string;
  value: T;
  how: 'exact' | 'template' | 'parent';
}

export interface Router<T> {
  /** Takes a clean path and a method in lower case. Exact beats template, which beats the longest parent. */
  match(path: string, method: string): Match<T> | undefined;
}

interface Branch<T> {
  literals: Map<string, Branch<T>> | undefined;
  /** Segments such as `{name}.json`, in the order in which they are tried. */
  patterns: Map<string, Branch<T>> | undefined;
  parameter: Branch<T> | undefined;
  segment: Segment | undefined;
  template: Match<T> | undefined;
  parent: Match<T> | undefined;
}

interface Tree<T> {
  exact: Map<string, Match<T>>;
  /** Paths, which start with a slash, and the ids of operations and tools, which do not. */
  paths: Branch<T>;
  ids: Branch<T>;
}

const newBranch = <T>(segment?: Segment): Branch<T> => ({
  literals: undefined,
  patterns: undefined,
  parameter: undefined,
  segment,
  template: undefined,
  parent: undefined,
});

function childFor<T>(branch: Branch<T>, segment: Segment, withPatterns: Set<Branch<T>>): Branch<T> {
  const shape = segmentShape(segment);
  if (shape === '{}') {
    branch.parameter ??= newBranch();
    return branch.parameter;
  }
  const isPattern = segment.parameters.length > 0;
  const side = isPattern ? 'patterns' : 'literals';
  if (isPattern) withPatterns.add(branch);
  branch[side] ??= new Map();
  const child = branch[side].get(shape) ?? newBranch(isPattern ? segment : undefined);
  branch[side].set(shape, child);
  return child;
}

const literalLength = (shape: string) => shape.replaceAll('{}', '').length;

function segmentEnd(path: string, start: number): number {
  const slash = path.indexOf('/', start);
  return slash < 0 ? path.length : slash;
}

function findTemplate<T>(branch: Branch<T>, path: string, start: number): Match<T> | undefined {
  if (start >= path.length) return branch.template;
  const end = segmentEnd(path, start);
  const literal = branch.literals?.get(path.slice(start, end));
  const found = literal && findTemplate(literal, path, end + 1);
  if (found) return found;
  if (branch.patterns) {
    for (const child of branch.patterns.values()) {
      const fits = child.segment && captureSegment(child.segment, path.slice(start, end));
      const below = fits && findTemplate(child, path, end + 1);
      if (below) return below;
    }
  }
  return branch.parameter && findTemplate(branch.parameter, path, end + 1);
}

function findParent<T>(root: Branch<T>, path: string, from: number): Match<T> | undefined {
  let longest: Match<T> | undefined;
  let branch: Branch<T> | undefined = root;
  for (let start = from; branch && start < path.length; ) {
    const end = segmentEnd(path, start);
    branch = branch.literals?.get(path.slice(start, end));
    longest = branch?.parent ?? longest;
    start = end + 1;
  }
  return longest;
}

/** Indexes keys for matching. A malformed key matches nothing. */
export function createRouter<T>(routes: readonly { key: string; value: T }[]): Router<T> {
  const trees = new Map<string, Tree<T>>();
  const withPatterns = new Set<Branch<T>>();
  for (const { key, value } of routes) {
    const parsed = parseKey(key);
    if (!parsed) continue;
    const tree = trees.get(parsed.method) ?? { exact: new Map(), paths: newBranch(), ids: newBranch() };
    trees.set(parsed.method, tree);
    let branch = parsed.path.startsWith('/') ? tree.paths : tree.ids;
    for (const segment of parsed.segments) branch = childFor(branch, segment, withPatterns);
    if (parsed.path.includes('{}')) branch.template = { key, value, how: 'template' };
    else {
      tree.exact.set(parsed.path, { key, value, how: 'exact' });
      branch.parent = { key, value, how: 'parent' };
    }
  }
  for (const branch of withPatterns) {
    const patterns = [...(branch.patterns ?? [])];
    branch.patterns = new Map(patterns.sort(([a], [b]) => literalLength(b) - literalLength(a) || (a < b ? -1 : 1)));
  }

  return {
    match(path, method) {
      const tree = trees.get(method);
      if (!tree) return undefined;
      const exact = tree.exact.get(path);
      if (exact) return exact;
      const start = path[0] === '/' ? 1 : 0;
      const root = start === 1 ? tree.paths : tree.ids;
      return findTemplate(root, path, start) ?? findParent(root, path, start);
    },
  };
}
