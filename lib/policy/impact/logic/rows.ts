import { CLAIMS_PATH } from '@/lib/policy/cel/context';
import { claimNamed, valuesOf } from '@/lib/policy/document/spelling';
import type { RowCondition } from '@/lib/policy/document/types';
import { type Facts, recordAt, withFact } from '@/lib/policy/export/gateway/facts';
import { cellTest, conditionValues } from '@/lib/policy/filter/condition';
import { groupBy } from '@/lib/policy/group-by';
import { numberFromText } from '@/lib/policy/json/exact-number';
import { columnPath, formatPointer, parsePointer } from '@/lib/policy/json/pointer';
import { type CellValue, cellsAround } from './cells';

/** The rows that meet every condition. An empty list keeps them all. */
export type Rows = readonly RowCondition[] | 'none';

const columnOf = ({ column }: RowCondition) => formatPointer(columnPath(column));
const isLiteral = ({ value }: RowCondition) => claimNamed(value) === undefined;

const cellOf = ({ text, isNumber }: CellValue) =>
  isNumber ? numberFromText(text) : text === 'true' || (text !== 'false' && text);

/** A row that meets all of `kept` and, if `dropped` is given, not all of that, for a caller with these claims. */
function solve(kept: readonly RowCondition[], dropped: readonly RowCondition[] | undefined, given: Facts) {
  const claims = recordAt(given, CLAIMS_PATH);
  const valuesFor = (condition: RowCondition) => conditionValues(condition)(claims);
  const passing = (conditions: readonly RowCondition[]) => {
    const tests = conditions.map((condition) => {
      const values = valuesFor(condition);
      return values && cellTest(condition.operator, values);
    });
    return ({ text, isNumber }: CellValue) => tests.every((test) => test?.(text, isNumber));
  };
  const [musts, mays] = [groupBy(kept, columnOf), groupBy(dropped ?? [], columnOf)];
  let facts = given;
  let fails = !dropped;
  for (const column of new Set([...musts.keys(), ...mays.keys()])) {
    const [must = [], may = []] = [musts.get(column), mays.get(column)];
    const [isKept, isAlsoKept] = [passing(must), passing(may)];
    let chosen: CellValue | undefined;
    for (const cell of cellsAround([...may, ...must].flatMap((condition) => valuesFor(condition) ?? []))) {
      if (!isKept(cell)) continue;
      const isBest = may.length === 0 || isAlsoKept(cell) === fails;
      if (isBest || !chosen) chosen = cell;
      if (isBest) break;
    }
    if (!chosen) return undefined;
    // A row that lacks the column fails any condition on it.
    const leftOut: boolean = !fails && must.length === 0 && isAlsoKept(chosen);
    if (!leftOut) facts = withFact(facts, ['row', ...parsePointer(column)], cellOf(chosen));
    fails ||= leftOut || !isAlsoKept(chosen);
  }
  return fails ? facts : undefined;
}

/** Values for the claims that conditions name: all different, all alike, and each of the conditions' own literals. */
function bindings(conditions: readonly RowCondition[]): Facts[] {
  const named = conditions.filter((condition) => !isLiteral(condition));
  if (named.length === 0) return [{}];
  const literals = conditions.filter(isLiteral).flatMap(({ value }) => valuesOf(value));
  const picks = [
    (index: number) => `${10 + index}`,
    (index: number) => `${90 - index}`,
    ...['10', ...literals.slice(0, 8)].map((text) => () => text),
  ];
  return picks.map((pick) =>
    named.reduce((facts: Facts, { operator, value }, index) => {
      const path = [...CLAIMS_PATH, ...(claimNamed(value)?.split('/') ?? [])];
      return withFact(facts, path, operator === 'range' ? [pick(index), '1000'] : pick(index));
    }, {}),
  );
}

const weaker = new Map(Object.entries({ '<': ['<=', '!='], '>': ['>=', '!='] }));

const isAmong = (condition: RowCondition, known: readonly RowCondition[]) =>
  known.some(
    (other) =>
      other.value === condition.value &&
      columnOf(other) === columnOf(condition) &&
      (other.operator === condition.operator || weaker.get(other.operator)?.includes(condition.operator)),
  );

/**
 * A row, with the claims that it needs, that `to` keeps and `from` drops. It is `undefined` if there is certainly none,
 * and `unknown` where conditions on the caller's claims leave that open.
 */
export function gainedRow(from: Rows, to: Rows): Facts | 'unknown' | undefined {
  if (to === 'none' || from.length === 0) return undefined;
  const dropped = from === 'none' ? undefined : from;
  for (const given of bindings([...to, ...(dropped ?? [])])) {
    const found = solve(to, dropped, given);
    if (found) return found;
  }
  if (to.every(isLiteral) && (dropped ?? []).every(isLiteral)) return undefined;
  // Whatever its value, a claim's condition needs its column to be there.
  const known = to.map((each): RowCondition => (isLiteral(each) ? each : { ...each, operator: 'not in', value: [] }));
  const open = dropped?.filter((condition) => !isLiteral(condition) && !isAmong(condition, to));
  return solve(known, open?.length === 0 ? dropped?.filter(isLiteral) : undefined, {}) && 'unknown';
}

const bothRows = (a: Rows, b: Rows): Rows => (a === 'none' || b === 'none' ? 'none' : [...a, ...b]);

/** A row that all of the filters keep, or failing that one that the first keeps. */
export function keptRow(first: Rows, ...others: Rows[]): Facts | undefined {
  const found = gainedRow('none', others.reduce(bothRows, first)) ?? gainedRow('none', first);
  return found === 'unknown' ? {} : found;
}
