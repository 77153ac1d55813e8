import { parseExpression, type Reference, walk } from '@/lib/policy/cel/syntax';
import { respell } from './spelling';
import { type Compare, relationOf } from './syntax';

/** What a condition reads and compares, at any depth, macros included. */
export interface ConditionOutline {
  references: Reference[];
  comparisons: Compare[];
}

export function outlineOf(written: string): ConditionOutline {
  const outline: ConditionOutline = { references: [], comparisons: [] };
  const { cel } = respell(written);
  const root = parseExpression(cel);
  if (!root) return outline;
  walk(root, (node, reference) => {
    if (reference) outline.references.push(reference);
    const term = relationOf(node, cel);
    if (term) outline.comparisons.push(term);
  });
  return outline;
}

/** Calls `compute` once for each text. Large policies repeat their conditions. */
export function onceEach<T>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    const value = known.get(text) ?? compute(text);
    known.set(text, value);
    return value;
  };
}
