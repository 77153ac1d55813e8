import { jsonItems } from '@/lib/policy/document/lists';
import { nearest } from '@/lib/policy/findings';
import { isExactNumber } from '@/lib/policy/json/exact-number';
import { isRecord, own } from '@/lib/policy/json/values';
import { type Fields, fieldsOf, typedText } from './fields';
import { notes } from './notes';
import { type Operator, operators, valuesRead } from './operators';
import { type Place, quote, refuse, type TextAt } from './report';

export interface RowValue {
  text: string;
  /** The text is the path of another property. */
  isPath?: boolean;
  isInteger?: boolean;
  regexFlags?: string;
}

/** A condition row, with the spellings of every format settled. */
export interface Row {
  id?: string;
  place: Place;
  path: string;
  operator: Operator;
  values: RowValue[];
  joinCode?: string;
}

const rowFields = [
  ...['conditionId', 'variableName', 'propertyPath', 'operand', 'operatorCode', 'operator'],
  ...['joinCode', 'conditionValues', 'expected'],
];

function readValue(item: unknown, at: number, place: Place, textAt?: TextAt): RowValue {
  const fields = fieldsOf(item, [...place.path, 'conditionValues', at], textAt);
  const deciding = ['conditionValue', 'expression', 'valueTypeCode', 'regexFlags'];
  fields.checkNames(place, deciding, ['conditionValueId', 'dateFormat']);
  return {
    text: fields.text('conditionValue') ?? refuse('has a value with no conditionValue.', 'Add it.'),
    isPath: fields.flag('expression'),
    isInteger: fields.text('valueTypeCode') === 'INTEGER',
    regexFlags: fields.text('regexFlags'),
  };
}

const listInText = (text: string) =>
  jsonItems(text) ?? refuse('has an expected list that is not a JSON list of values.', 'Write it as a YAML list.');

function readExpected(expected: unknown, operator: Operator, place: Place, textAt?: TextAt): RowValue[] {
  const packed = typeof expected === 'string' && valuesRead(operator.test) === 'all' && /^\s*\[/.test(expected);
  const items = packed ? listInText(expected) : expected;
  const read = (item: unknown, ...steps: number[]) => ({
    text:
      typedText(item, [...place.path, 'expected', ...steps], textAt) ??
      refuse('has an expected value that is not text.', 'Give one value or a list of them, each in quotes.'),
    isInteger: typeof item === 'number' || isExactNumber(item),
  });
  return Array.isArray(items) ? items.map((item, at) => read(item, at)) : [read(items)];
}

const MAX_VALUES = 2000;

function readValues(fields: Fields, operator: Operator, place: Place, textAt?: TextAt): RowValue[] {
  const reads = valuesRead(operator.test);
  if (reads === 'none') return [];
  const expected = fields.get('expected');
  const listed = fields.list('conditionValues').map((item, at) => readValue(item, at, place, textAt));
  if (expected !== undefined && listed.length > 0) refuse('has both expected and conditionValues.', 'Keep one.');
  const values = expected === undefined ? listed : readExpected(expected, operator, place, textAt);
  if (values.length === 0) refuse(`has no value for ${operator.code} to compare with.`, 'Add conditionValues.');
  if (values.length > MAX_VALUES)
    refuse(`has more than ${MAX_VALUES} values.`, 'Use a grant for a long list of names.');
  if (reads === 'all') return values;
  if (values.length > 1) place.note(notes.extraValues);
  return values.slice(0, 1);
}

function readRow(source: unknown, place: Place, textAt?: TextAt): Row {
  const fields = fieldsOf(source, place.path, textAt);
  fields.checkNames(place, rowFields, ['conditionDesc', 'index']);
  const path = [fields.text('variableName'), fields.text('propertyPath', 'operand')].filter(Boolean).join('.');
  const code = fields.text('operatorCode', 'operator');
  if (!path || !code) {
    const missing = [!path && 'propertyPath', !code && 'operatorCode'].filter(Boolean).join(' or ');
    refuse(`has no ${missing}.`, 'Complete the row or remove it.');
  }
  const operator = operators.get(code);
  if (!operator) {
    const meant = nearest(code, operators.keys());
    refuse(`has the unknown operator ${quote(code)}.`, meant && `Did you mean "${meant}"?`);
  }
  const values = readValues(fields, operator, place, textAt);
  return { id: fields.text('conditionId'), place, path, operator, values, joinCode: fields.text('joinCode') };
}

const MAX_ROWS = 200;

/** Reports every faulty row, and has no result if there is one. */
export function readRows(sources: unknown[], rule: Place, textAt?: TextAt): Row[] | undefined {
  if (sources.length > MAX_ROWS) refuse(`has more than ${MAX_ROWS} rows.`, 'Split it into smaller rules.');
  const rows = sources.map((source, at) => {
    const id = isRecord(source) && own(source, 'conditionId');
    const place = rule.part(`Row ${typeof id === 'string' ? quote(id) : at + 1}`, 'conditions', at);
    return place.attempt(() => readRow(source, place, textAt));
  });
  return rows.every((row) => row !== undefined) ? rows : undefined;
}

export function describeRow({ id, path, operator, values }: Row): string {
  const compared = values.map(({ text, isPath, regexFlags }) =>
    [isPath ? text : JSON.stringify(text), regexFlags && `(flags ${regexFlags})`].filter(Boolean).join(' '),
  );
  return [id && `${id}:`, path, operator.code, compared.join(', ')].filter(Boolean).join(' ');
}
