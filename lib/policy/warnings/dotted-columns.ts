import { formatPointer } from '@/lib/policy/json/pointer';
import type { ColumnUse } from './column-uses';
import { conditionUses, listUses } from './column-uses';
import { type EntryCheck, onEndpoint } from './context';

/** The keys that `buyer.phone`, `$.buyer.phone` or `lines[].sku` was probably meant to walk. */
export function dottedKeys({ keys, how }: ColumnUse): string[] | undefined {
  if (how === 'expression' || !keys.some((key) => /[^.]\.[^.]/.test(key))) return undefined;
  return keys.flatMap((key) => key.replace(/^\$\.|\[\*?\]/g, '').split('.')).filter(Boolean);
}

export const dottedColumns: EntryCheck = (entry, context) =>
  [...conditionUses(entry), ...listUses(entry)].flatMap((use) => {
    const keys = dottedKeys(use);
    if (!keys || context.schemaOf(entry)?.columns.has(use.column)) return [];
    return onEndpoint(entry.key, use.within, {
      code: 'dotted-column',
      message: `On ${entry.key}, "${use.column}" in ${use.by} means a key with a dot in its name, not a nested column.`,
      advice: `For the nested column, write "${formatPointer(keys)}".`,
    });
  });
