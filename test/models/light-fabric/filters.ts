import { claimAt, tokens } from './claims';
import { get, isMap, isNumber, textOf } from './json';

const toDouble = (text) => (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : Number.NaN);

function meets(row, { colName, operator = '=', colValue }, claims) {
  const cell = get(row, colName.trim());
  const given =
    typeof colValue === 'string' && colValue.startsWith('@') ? claimAt(claims, colValue.slice(1)) : colValue;
  if (given === undefined || given === null) return false;
  if (!isNumber(cell) && typeof cell !== 'string' && typeof cell !== 'boolean') return false;

  const value = textOf(given);
  if (operator === 'in' || operator === 'not in') return tokens(value).includes(textOf(cell)) === (operator === 'in');
  if (!isNumber(cell)) return operator === (textOf(cell) === value ? '=' : '!=');

  const [a, b] = [Number(textOf(cell)), toDouble(value)];
  const bounds = tokens(value).map(toDouble);
  const range = bounds.length === 2 && bounds[0] <= a && a <= bounds[1];
  return { '=': a === b, '!=': a < b || a > b, '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b, range }[operator];
}

/** The entries of a `row` or `col` block whose names the caller holds. */
export const entriesFor = (block, namesIn) =>
  Object.entries(block).flatMap(([dimension, entries]) =>
    Object.entries(entries).flatMap(([name, entry]) => (namesIn(dimension).includes(name) ? [entry] : [])),
  );

export const rowMeets = (row, entries, claims) =>
  entries.every((entry) => Array.isArray(entry) && entry.length > 0 && entry.every((c) => meets(row, c, claims)));

export function trimRow(row, entries) {
  const keeps = (column) => (entry) => {
    const removes = typeof entry === 'string' && entry.startsWith('!');
    const columns = tokens(removes ? entry.slice(1) : entry);
    return columns.length === 0 || columns.includes(column) !== removes;
  };
  return Object.fromEntries(Object.entries(row).filter(([column]) => entries.every(keeps(column))));
}

/** Applies `change` to the rows of `response.body`, wherever they are. False if one is not an object. */
export function changeRows(response, change, { dropsOddItems = false } = {}) {
  const { body } = response;
  const items = get(body, 'items');
  const rows = [body, items, [body]].find(Array.isArray);
  if (!rows.every(isMap) && !(dropsOddItems && rows === items)) return false;

  const changed = change(rows.filter(isMap));
  if (rows === body) response.body = changed;
  else if (rows === items) response.body = { ...body, items: changed };
  else Object.assign(response, { body: changed[0] ?? {}, refused: response.refused || changed.length === 0 });
  return true;
}
