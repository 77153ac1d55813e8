/** For each name, the roles that it inherits from, or the position above it. There is no loop. */
export type Parents = ReadonlyMap<string, readonly string[]>;

export const noParents: Parents = new Map();

export function childrenOf(parents: Parents): Map<string, string[]> {
  const children = new Map<string, string[]>();
  for (const [name, above] of parents) {
    for (const parent of above) {
      const siblings = children.get(parent) ?? [];
      siblings.push(name);
      children.set(parent, siblings);
    }
  }
  return children;
}

/** The names themselves, and every one that the links lead to from them. */
export function reachedFrom(names: Iterable<string>, links: Parents): Set<string> {
  const reached = new Set(names);
  for (const name of reached) for (const next of links.get(name) ?? []) reached.add(next);
  return reached;
}

/** The names that have parents, each after all of its own. */
export function parentsFirst(parents: Parents): string[] {
  const children = childrenOf(parents);
  const waiting = new Map([...parents].map(([name, above]) => [name, above.length]));
  const order = [...children.keys()].filter((name) => !waiting.get(name));
  const roots = order.length;
  for (const name of order) {
    for (const child of children.get(name) ?? []) {
      waiting.set(child, (waiting.get(child) ?? 0) - 1);
      if (waiting.get(child) === 0) order.push(child);
    }
  }
  return order.slice(roots);
}

/** The shortest loop that giving a name these parents would close: `[a, b, a]`. */
export function loopClosedBy(name: string, wanted: readonly string[], parents: Parents): string[] | undefined {
  const childOf = new Map(wanted.map((parent) => [parent, name]));
  for (const [child] of childOf) {
    for (const parent of parents.get(child) ?? []) if (!childOf.has(parent)) childOf.set(parent, child);
  }
  if (!childOf.has(name)) return undefined;
  const loop = [name];
  for (let at = childOf.get(name); at !== undefined && at !== name; at = childOf.get(at)) loop.push(at);
  return [name, ...loop.reverse()];
}
