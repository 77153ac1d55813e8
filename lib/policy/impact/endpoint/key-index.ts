import { captureSegment } from '@/lib/policy/endpoint/segment';

// A shape is a key with `{}` for each parameter: `/orders/{}@get`.

interface Node {
  children: Map<string, Node> | undefined;
  /** The children's names that hold a parameter. */
  open: string[];
  shape: string | undefined;
}

export interface Place {
  method: string;
  /** A path's first segment is empty, and an id's is not. */
  segments: string[];
}

export function placeOf(shape: string): Place {
  const at = shape.lastIndexOf('@');
  const path = shape.slice(0, at);
  return { method: shape.slice(at + 1), segments: path === '/' ? [''] : path.split('/') };
}

export const pathOf = (segments: readonly string[]) => segments.join('/') || '/';

export const isOpen = (segment: string) => segment.includes('{}');

/** The widest segment that fits both, if there is one. */
export function commonSegment(a: string, b: string): string | undefined {
  if (a === b) return a;
  if (!isOpen(a)) return isOpen(b) ? commonSegment(b, a) : undefined;
  const left = a.split('{}');
  if (!isOpen(b)) return captureSegment({ literals: left, parameters: [] }, b) && b;
  const right = b.split('{}');
  const byLength = (texts: (string | undefined)[]) => texts.map(String).sort((x, y) => y.length - x.length);
  const [prefix = '', shorterPrefix = ''] = byLength([left.shift(), right.shift()]);
  const [suffix = '', shorterSuffix = ''] = byLength([left.pop(), right.pop()]);
  if (!prefix.startsWith(shorterPrefix) || !suffix.endsWith(shorterSuffix)) return undefined;
  return [prefix, ...left, ...right, suffix].join('{}');
}

const newNode = (): Node => ({ children: undefined, open: [], shape: undefined });

/** Finds the keys that lie along a path or below it, without looking at the others. */
export function createKeyIndex(shapes: Iterable<string>) {
  const roots = new Map<string, Node>();
  const [words, patterns] = [new Set<string>(), new Set<string>()];
  let depth = 0;
  for (const shape of shapes) {
    const { method, segments } = placeOf(shape);
    let node = roots.get(method) ?? newNode();
    roots.set(method, node);
    for (const segment of segments) {
      node.children ??= new Map();
      let child = node.children.get(segment);
      if (!child) {
        child = newNode();
        node.children.set(segment, child);
        if (isOpen(segment)) node.open.push(segment);
        if (/\d/.test(segment)) (isOpen(segment) ? patterns : words).add(segment);
      }
      node = child;
    }
    node.shape = shape;
    depth = Math.max(depth, segments.length);
  }
  let filler = 1;
  const patterned = [...patterns].join('/');
  while (words.has(`${filler}`) || patterned.includes(`${filler}`)) filler++;

  /** The keys whose segments fit these as far as both go. Longer keys count only if `below` is set. */
  function along({ method, segments }: Place, below = false): string[] {
    const found: string[] = [];
    const visit = (node: Node | undefined, at: number) => {
      if (node?.shape !== undefined) found.push(node.shape);
      const segment = segments[at] ?? (below ? '{}' : undefined);
      if (!node?.children || segment === undefined) return;
      for (const name of isOpen(segment) ? node.children.keys() : [segment, ...node.open]) {
        if (commonSegment(name, segment) !== undefined) visit(node.children.get(name), at + 1);
      }
    };
    visit(roots.get(method), 0);
    return found;
  }

  /** `filler` is a value that only a parameter matches, and no key has more than `depth` segments. */
  return { along, filler: `${filler}`, depth, methods: [...roots.keys()] };
}

export type KeyIndex = ReturnType<typeof createKeyIndex>;
