import { formatPointer } from '@/lib/policy/json/pointer';
import { type ColumnUse, describeUse, onUse } from './column-uses';
import type { FilterCheck } from './context';

/** The keys that `buyer.phone`, `$.buyer.phone` or `lines[].sku` was probably meant to walk. */
export function dottedKeys({ keys, how }: ColumnUse): string[] | undefined {
  if (how === 'expression' || !keys.some((key) => /[^.]\.[^.]/.test(key))) return undefined;
  return keys.flatMap((key) => key.replace(/^\$\.|\[\*?\]/g, '').split('.')).filter(Boolean);
}

export const dottedColumns: FilterCheck = ({ entry, uses, schema }) =>
  uses.flatMap((use) => {
    const keys = dottedKeys(use);
    if (!keys || schema?.columns.has(use.column)) return [];
    return onUse(entry.key, use, {
      code: 'dotted-column',
      message: `On ${entry.key}, "${use.column}" in ${describeUse(use)} means a key with a dot in its name, not a nested column.`,
      advice: `For the nested column, write "${formatPointer(keys)}".`,
    });
  });
