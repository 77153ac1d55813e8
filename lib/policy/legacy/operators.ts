// Each row is a test, its 1.x code, and the name and 1.x code of its opposite.
const table = [
  ['equals', 'EQ', 'notEquals', 'NEQ'],
  ['contains', 'CS', 'notContains', 'NCS'],
  ['inList', 'IN', 'notInList', 'NIN'],
  ['match', 'MATCH', 'notMatch', 'NMATCH'],
  ['isBlank', 'NIL', 'isNotBlank', 'NNIL'],
  ['isNull', '', 'isNotNull'],
  ['isNull', '', 'exists'],
  ['isEmpty', '', 'isNotEmpty'],
  ['containsAny', '', 'containsNone'],
  ['containsAll'],
  ['greaterThan', 'GT'],
  ['greaterThanOrEqual'],
  ['lessThan', 'LT'],
  ['lessThanOrEqual'],
  ['before', 'BF'],
  ['after', 'AF'],
  ['on'],
  ['lengthEquals', 'LEN_EQ'],
  ['lengthGreaterThan', 'LEN_GT'],
  ['lengthLessThan', 'LEN_LT'],
  ['startsWith'],
  ['endsWith'],
  ['containsIgnoreCase'],
] as const;

export type TestName = (typeof table)[number][0];

export interface Operator {
  /** As written. */
  code: string;
  test: TestName;
  negated: boolean;
  /** Spelled as in 1.x, whose engine treats booleans, lengths, dates and patterns differently. */
  old: boolean;
}

export const operators: ReadonlyMap<string, Operator> = new Map(
  table.flatMap((spellings) =>
    spellings.flatMap((code, at) =>
      code ? [[code, { code, test: spellings[0], negated: at >= 2, old: at % 2 === 1 }] as const] : [],
    ),
  ),
);

export function valuesRead(test: TestName): 'none' | 'first' | 'all' {
  if (test === 'isNull' || test === 'isEmpty' || test === 'isBlank') return 'none';
  return test === 'inList' || test === 'containsAny' || test === 'containsAll' ? 'all' : 'first';
}
