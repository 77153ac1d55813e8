import { columnName } from '@/lib/policy/api/columns';
import { typeOfValue } from '@/lib/policy/api/schema/keywords';
import type { Column, ResponseLayout } from '@/lib/policy/api/types';
import { listItems } from '@/lib/policy/document/lists';
import { claimNamed } from '@/lib/policy/document/spelling';
import type { RowCondition } from '@/lib/policy/document/types';
import { claimReader } from '@/lib/policy/endpoint/claims';
import { type CellTest, compileCondition } from '@/lib/policy/filter/condition';
import { isNumberText } from '@/lib/policy/json/decimal';
import { tryParseJson } from '@/lib/policy/json/parse';
import { isRecord, own, scalarText } from '@/lib/policy/json/values';
import type { Claims } from '@/lib/policy/question';
import { scalarFor } from './scalars';

const MAX_CONDITIONS = 50;
const MAX_VALUES = 20;

/** The conditions on one column, and the values that they name. */
interface Target {
  path: readonly string[];
  column: Column | undefined;
  tests: CellTest[];
  named: string[];
}

function cellsAt(value: unknown, [key, ...rest]: readonly string[]): unknown[] {
  if (key === undefined) return [value];
  if (Array.isArray(value) && value.length > 0) return value.flatMap((item) => cellsAt(item, [key, ...rest]));
  return cellsAt(isRecord(value) ? own(value, key) : undefined, rest);
}

function withCell(value: unknown, [key, ...rest]: readonly string[], cell: unknown): unknown {
  if (key === undefined) return cell;
  if (Array.isArray(value))
    return (value.length > 0 ? value : [{}]).map((item) => withCell(item, [key, ...rest], cell));
  const record = isRecord(value) ? value : {};
  return { ...record, [key]: withCell(own(record, key), rest, cell) };
}

function passes(cell: unknown, tests: CellTest[]) {
  const text = scalarText(cell);
  return text !== undefined && tests.every((test) => test(text, typeof cell !== 'string' && typeof cell !== 'boolean'));
}

function targetsOf(conditions: RowCondition[], layout: ResponseLayout, claims: Claims): Target[] {
  const targets = new Map<string, Target>();
  for (const condition of conditions.slice(0, MAX_CONDITIONS)) {
    const { path, testFor } = compileCondition(condition);
    const name = columnName(path);
    const column = layout.columns.find((each) => each.name === name);
    const test = testFor(claims);
    // A column that the schema lacks is not made up, or the preview would hide the mistake.
    if (!test || !(column || layout.open)) continue;
    const claim = claimNamed(condition.value);
    const given = claim === undefined ? condition.value : claimReader(claim)(claims);
    const named = [scalarText(given) ?? [], listItems(given) ?? []].flat().slice(0, MAX_VALUES);
    const earlier = targets.get(name);
    targets.set(name, {
      path,
      column,
      tests: [...(earlier?.tests ?? []), test],
      named: [...(earlier?.named ?? []), ...named],
    });
  }
  return [...targets.values()];
}

/** Values of the column's type on both sides of its conditions, the most believable first. */
function candidatesFor({ path, column, named }: Target, rows: unknown[]): unknown[] {
  const present = rows.flatMap((row) => cellsAt(row, path)).filter((cell) => scalarText(cell) !== undefined);
  const guessed = typeOfValue(present[0] ?? tryParseJson(named[0] ?? '') ?? '');
  const type = column?.type ?? (guessed === 'integer' ? 'number' : guessed);
  if (type === 'boolean') return [true, false];
  if (type === 'string') {
    const other = scalarFor({ type }, path.at(-1) ?? '', 1, []);
    return [...present, ...(column?.choices ?? []), ...named, other, 'other'];
  }
  if (type !== 'integer' && type !== 'number') return [];
  const texts = [...(column?.choices ?? []), ...named].filter(isNumberText);
  const bounds = named
    .map(Number)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const steps = (bound: number) => [-1, 1].map((sign) => Math.round(bound + sign * Math.max(1, Math.abs(bound) / 5)));
  const between = bounds.map((bound, index) => (bound + (bounds[index + 1] ?? bound)) / 2);
  const near = [...bounds.flatMap(steps), ...between.map(Math.round), ...between].filter(Number.isFinite);
  const numbers = [...near, ...texts.map((text) => tryParseJson(text) ?? Number(text)), 1];
  return [...present, ...numbers.filter((cell) => type === 'number' || typeOfValue(cell) === 'integer')];
}

/** Changes as few rows as it takes for some to meet the conditions and some not. */
export function steerRows(
  given: unknown[],
  layout: ResponseLayout,
  conditions: RowCondition[],
  claims: Claims,
): unknown[] {
  const targets = targetsOf(conditions, layout, claims).map((target) => ({
    ...target,
    cells: candidatesFor(target, given),
  }));
  type Steered = (typeof targets)[number];
  const meets = (row: unknown, { path, tests }: Target) => cellsAt(row, path).every((cell) => passes(cell, tests));
  const meetsAll = (row: unknown) => targets.every((target) => meets(row, target));

  function steer(row: unknown, { path, cells }: Steered, turn: number, isWanted: (cell: unknown) => boolean) {
    const wanted = [...new Set(cells.filter(isWanted))];
    return wanted.length > 0 ? withCell(row, path, wanted[turn % wanted.length]) : row;
  }

  // Conditions of several roles may exclude each other. Then each gets its turn.
  function toMeet(row: unknown, target: Steered, turn: number) {
    if (meets(row, target)) return row;
    const { tests, cells } = target;
    const chosen = cells.some((cell) => passes(cell, tests)) ? tests : tests.slice(turn % tests.length).slice(0, 1);
    return steer(row, target, turn, (cell) => passes(cell, chosen));
  }

  function toFail(row: unknown, turn: number) {
    const failable = targets.filter(({ cells, tests }) => cells.some((cell) => !passes(cell, tests)));
    const target = failable[turn % failable.length];
    return target ? steer(row, target, turn, (cell) => !passes(cell, target.tests)) : row;
  }

  // In an open row, a column that only the filter names is added to every row.
  let rows = given.map((start, turn) =>
    targets.reduce(
      (row, target) =>
        target.column || cellsAt(row, target.path)[0] !== undefined ? row : steer(row, target, turn, () => true),
      start,
    ),
  );
  if (!rows.some(meetsAll)) {
    rows = rows.map((start, index) =>
      index % 2 === 0 ? targets.reduce((row, target) => toMeet(row, target, index / 2), start) : start,
    );
  }
  return rows.every(meetsAll) ? rows.map((row, index) => (index % 2 === 1 ? toFail(row, (index - 1) / 2) : row)) : rows;
}
