import { limits } from '@/lib/policy/limits';
import type { Shape } from './types';

/** A shape with its `ref` followed. What stands beside a `ref`, such as an example, wins over the shared shape. */
export function resolveShape(shape: Shape | undefined, shapes: readonly Shape[]): Shape {
  let resolved = shape ?? {};
  for (let hops = 0; resolved.ref !== undefined; hops++) {
    const { ref, ...beside } = resolved;
    resolved = hops > limits.nesting ? beside : { ...shapes[ref], ...beside };
  }
  return resolved;
}
