import type { SourcePath } from '@/lib/policy/findings';

/** Where a value stands in its text. A map's entry stands at its key. */
export interface Spot {
  offset: number;
  /** A scalar as it was typed. */
  text?: string;
  /** It has a YAML anchor, or something inside it has. */
  anchored?: boolean;
  children?: ReadonlyMap<string, Spot> | readonly Spot[];
}

export interface Parsed {
  value: unknown;
  spot: Spot;
}

/** The spot at a path, or else at its nearest ancestor. */
export function spotAt(root: Spot, path: SourcePath): { spot: Spot; exact: boolean } {
  let spot = root;
  for (const step of path) {
    const { children } = spot;
    const child = children && ('get' in children ? children.get(String(step)) : children[Number(step)]);
    if (!child) return { spot, exact: false };
    spot = child;
  }
  return { spot, exact: true };
}

export function textAt(root: Spot, path: SourcePath): string | undefined {
  const { spot, exact } = spotAt(root, path);
  return exact ? spot.text : undefined;
}
