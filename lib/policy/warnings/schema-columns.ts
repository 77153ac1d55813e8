import { columnName } from '@/lib/policy/api/columns';
import { keysOfThing } from '@/lib/policy/api/envelope';
import { nearest } from '@/lib/policy/findings';
import { type ColumnUse, describeUse, onUse } from './column-uses';
import type { FilterCheck } from './context';
import { dottedKeys } from './dotted-columns';
import { lacksColumn, type Schema } from './schema';
import { findsRows } from './schema-rows';

const effects: Record<ColumnUse['how'], string> = {
  condition: 'A row without it is dropped.',
  expression: 'A row without it may be dropped.',
  keep: 'Naming it keeps nothing.',
  remove: 'Naming it hides nothing.',
};
const orderings = new Set(['<', '<=', '>', '>=', 'range']);

function adviceFor({ column, keys }: ColumnUse, { layout, columns }: Schema): string {
  if (layout.siblings.includes(column)) {
    const remedy = keysOfThing([column]).length > 0 ? ' If the whole response is one row, set rowsAt to "".' : '';
    return `It stands beside the rows, where no filter reaches.${remedy}`;
  }
  const shorter = columnName(keys.slice(1));
  const nested = layout.columns.find(({ name }) => name.endsWith(`/${column}`))?.name;
  const near =
    nearest(column, columns.keys()) ?? nested ?? (keys.length > 1 && columns.has(shorter) ? shorter : undefined);
  return near === undefined ? 'Correct the name, or import a schema that has the column.' : `Did you mean "${near}"?`;
}

function mismatch(use: ColumnUse, { columns }: Schema) {
  if (use.how !== 'condition') return undefined;
  const { column, condition } = use;
  const type = columns.get(column)?.type;
  if (type === 'object' || type === 'array') {
    return {
      is: type === 'array' ? 'a list' : 'an object',
      advice: 'Compare a column that holds one text, number or boolean.',
    };
  }
  if ((type === 'string' || type === 'boolean') && orderings.has(condition.operator)) {
    const advice = `"${condition.operator}" compares only numbers. Use "=" or "in", or a CEL row expression.`;
    return { is: type === 'string' ? 'text' : 'a boolean', advice };
  }
  return undefined;
}

export const missedColumns: FilterCheck = ({ entry, uses, schema }) => {
  if (!schema || !findsRows(entry, schema)) return [];
  return uses.flatMap((use) => {
    if (lacksColumn(schema, use.keys) && !dottedKeys(use)) {
      return onUse(entry.key, use, {
        code: 'unknown-column',
        message: `The rows of ${entry.key} have no column "${use.column}", which ${describeUse(use)} names. ${effects[use.how]}`,
        advice: adviceFor(use, schema),
      });
    }
    const wrong = mismatch(use, schema);
    if (!wrong) return [];
    return onUse(entry.key, use, {
      code: 'column-not-comparable',
      message: `On ${entry.key}, "${use.column}" is ${wrong.is}, so no row meets ${describeUse(use)}.`,
      advice: wrong.advice,
    });
  });
};
