import { describeHolder } from '@/lib/policy/document/describe';
import type { ColumnEntry } from '@/lib/policy/document/types';
import { columnPath, formatPointer } from '@/lib/policy/json/pointer';
import { type ColumnUse, describeUse } from './column-uses';
import type { FilterCheck } from './context';
import { holderOf, onEndpoint } from './report';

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
export const removedBeforeRead: FilterCheck = ({ entry, uses }, { rules }) => {
  const steps = entry.responseRules.flatMap(
    (ruleId) => rules.get(ruleId)?.actions.map(({ kind }) => ({ ruleId, kind })) ?? [],
  );
  const at = steps.findIndex(({ kind }) => kind === 'columns');
  const first = steps[at];
  if (!first || at === steps.length - 1) return [];

  const later = steps.slice(at + 1);
  const rowRule = later.find(({ kind }) => kind === 'rows')?.ruleId;
  const expressionRules = new Set(later.filter(({ kind }) => kind === 'cel-rows').map(({ ruleId }) => ruleId));
  const lateReader = (use: ColumnUse) => {
    if (use.how === 'expression') return expressionRules.has(use.ruleId) ? use.ruleId : undefined;
    return use.how === 'condition' ? rowRule : undefined;
  };
  const lists = (entry.columns ?? []).map((list) => ({ list, hides: createHides(list) }));
  const seen = new Set<string>();
  return uses.flatMap((use) => {
    const ruleId = lateReader(use);
    if (ruleId === undefined || seen.has(use.column)) return [];
    seen.add(use.column);
    const pointers = pointersTo(use.keys);
    const hider = lists.find(({ hides }) => hides(pointers))?.list;
    if (!hider) return [];
    return onEndpoint(entry.key, ['res-fil'], {
      code: 'column-removed-before-read',
      ruleId,
      holder: holderOf(hider),
      message: `On ${entry.key}, the column filter of ${describeHolder(hider)} removes "${use.column}" before ${describeUse(use)} reads it. A caller under both loses rows.`,
      advice:
        ruleId === first.ruleId
          ? `In the rule "${ruleId}", put the row action before the column action.`
          : `List "${ruleId}" before "${first.ruleId}" under res-fil.`,
    });
  });
};
