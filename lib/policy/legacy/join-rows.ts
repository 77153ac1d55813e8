import { limits } from '@/lib/policy/limits';
import { notes } from './notes';
import { type Place, quote, refuse } from './report';
import { allOf, anyOf, type Logic, plain, type RowLogic } from './row-logic';

interface Condition {
  logic: Logic;
  /** The rows that Java evaluates. */
  evaluated: RowLogic[];
}

const MAX_BRACKETS = 32;

const malformed = (cause: string) =>
  refuse(`has a conditionExpression ${cause}.`, 'Join the ids of its rows with AND, OR and brackets.');

function joinByExpression(text: string, rows: RowLogic[]): Condition {
  if (text.length > limits.expressionBytes) malformed(`of more than ${limits.expressionBytes / 1024} kB`);
  const tokens = text.match(/[()]|[^()\s]+/g) ?? [];
  const byId = new Map(rows.map((logic) => [logic.row.id, logic]));
  const named = new Map<RowLogic, Logic>();
  let at = 0;

  function take(word: string) {
    const found = tokens[at]?.toUpperCase() === word;
    if (found) at++;
    return found;
  }

  function series(word: string, next: () => Logic) {
    const parts = new Set([next()]);
    while (take(word)) parts.add(next());
    return [...parts];
  }

  const alternatives = (depth: number): Logic => anyOf(series('OR', () => allOf(series('AND', () => single(depth)))));

  function single(depth: number): Logic {
    if (take('(')) {
      if (depth === MAX_BRACKETS) malformed(`with brackets more than ${MAX_BRACKETS} deep`);
      const inner = alternatives(depth + 1);
      return take(')') ? inner : malformed('with a bracket that is not closed');
    }
    const id = tokens[at++] ?? malformed('that ends too soon');
    const row = byId.get(id) ?? malformed(`that names ${quote(id)}, which is not one of its rows`);
    const logic = named.get(row) ?? row.is(true);
    named.set(row, logic);
    return logic;
  }

  const logic = alternatives(0);
  const extra = tokens[at];
  if (extra !== undefined) malformed(`with an unexpected ${quote(extra)}`);
  for (const row of rows) if (!named.has(row)) row.row.place.note(notes.unnamedRow);
  return { logic, evaluated: [...named.keys()] };
}

/** 1.x starts from true and takes each row in turn, with no precedence. */
function joinByCodes(rows: RowLogic[], rule: Place): Logic {
  const start = rows.findIndex(({ row }) => row.joinCode !== 'OR');
  if (start < 0) {
    rule.note(notes.alwaysTrue);
    return plain('true');
  }
  for (const { row } of rows.slice(0, start)) row.place.note(notes.leadingOr);
  return rows.slice(start).reduce((before, { row: { joinCode, place }, is }) => {
    if (joinCode === 'OR') return anyOf([before, is(true)]);
    if (joinCode === 'AND' || joinCode === 'NOT') return allOf([before, is(joinCode === 'AND')]);
    const fault = joinCode === undefined ? 'has no joinCode.' : `has the unknown joinCode ${quote(joinCode)}.`;
    place.attempt(() => refuse(fault, 'Give every row AND, OR or NOT.'));
    return before;
  }, plain('true'));
}

export function joinRows(rows: RowLogic[], expression: string | undefined, rule: Place): Condition {
  const hasCodes = rows.some(({ row }) => row.joinCode !== undefined);
  if (expression) {
    if (hasCodes) rule.note(notes.unreadJoinCodes);
    return joinByExpression(expression, rows);
  }
  if (hasCodes) return { logic: joinByCodes(rows, rule), evaluated: rows };
  if (rows.some(({ row }) => row.operator.old)) rule.note(notes.noJoinCodes);
  return { logic: allOf(rows.map(({ is }) => is(true))), evaluated: rows };
}
