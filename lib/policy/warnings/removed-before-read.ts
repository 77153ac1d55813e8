import { describeHolder } from '@/lib/policy/document/describe';
import type { ColumnEntry } from '@/lib/policy/document/types';
import { columnPath, formatPointer } from '@/lib/policy/json/pointer';
import { conditionUses, expressionUses, filterSteps } from './column-uses';
import { type EntryCheck, onEndpoint } from './context';

/** `/buyer` and `/buyer/phone`, for the keys of the latter. */
const pointersTo = (keys: string[]) => keys.map((_, depth) => formatPointer(keys.slice(0, depth + 1)));

function createHides({ mode, columns }: ColumnEntry): (pointers: string[]) => boolean {
  const paths = columns.map(columnPath);
  const listed = new Set(paths.map(formatPointer));
  const isListed = (pointers: string[]) => pointers.some((pointer) => listed.has(pointer));
  if (mode === 'remove') return isListed;
  const partlyKept = new Set(paths.flatMap(pointersTo));
  return (pointers) => !isListed(pointers) && !partlyKept.has(pointers.at(-1) ?? '');
}

/** Any holder's column filter counts against any other's row filter, since one caller may hold both. */
export const removedBeforeRead: EntryCheck = (entry, context) => {
  const steps = filterSteps(entry, context);
  const at = steps.findIndex(({ action }) => action.kind === 'columns');
  const first = steps[at];
  if (!first || at === steps.length - 1) return [];

  const lists = (entry.columns ?? []).map((list) => ({ list, hides: createHides(list) }));
  const seen = new Set<string>();
  return steps.slice(at + 1).flatMap(({ ruleId, action }) => {
    const conditions = action.kind === 'rows' ? conditionUses(entry) : [];
    const uses = action.kind === 'cel-rows' ? expressionUses(ruleId, action.rowExpression, context) : conditions;
    return uses.flatMap(({ column, keys, by }) => {
      if (seen.has(column)) return [];
      seen.add(column);
      const pointers = pointersTo(keys);
      const hider = lists.find(({ hides }) => hides(pointers));
      if (!hider) return [];
      return onEndpoint(entry.key, ['res-fil'], {
        code: 'column-removed-before-read',
        ruleId,
        message: `On ${entry.key}, the column filter of ${describeHolder(hider.list)} removes "${column}" before ${by} reads it. A caller under both loses rows.`,
        advice:
          ruleId === first.ruleId
            ? `In the rule "${ruleId}", put the row action before the column action.`
            : `List "${ruleId}" before "${first.ruleId}" under res-fil.`,
      });
    });
  });
};
