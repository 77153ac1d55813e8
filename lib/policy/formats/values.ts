import { isRecord } from '@/lib/policy/json/values';
import { childOf, type Part } from './part';

/** Every value that values.yml gives a key, which may be dotted, nested or some of each. */
export function valuesAt(values: Part, key: string): Part[] {
  const record = values.value;
  if (!isRecord(record)) return [];
  const found = Object.hasOwn(record, key) ? [childOf(values, key)] : [];
  // Bounding the dots that are tried keeps an absurd key from costing its square.
  for (let dot = key.indexOf('.'); dot !== -1 && dot < 256; dot = key.indexOf('.', dot + 1)) {
    const head = key.slice(0, dot);
    if (Object.hasOwn(record, head)) found.push(...valuesAt(childOf(values, head), key.slice(dot + 1)));
  }
  return found;
}
