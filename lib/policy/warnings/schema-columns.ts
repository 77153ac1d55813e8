import { columnName } from '@/lib/policy/api/columns';
import { nearest } from '@/lib/policy/findings';
import { type ColumnUse, capitalised, columnUses } from './column-uses';
import { type EntryCheck, onEndpoint } from './context';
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
  if (layout.siblings.includes(column)) return 'It stands beside the rows, where no filter reaches.';
  const shorter = columnName(keys.slice(1));
  const nested = layout.columns.find(({ name }) => name.endsWith(`/${column}`))?.name;
  const near =
    nearest(column, columns.keys()) ?? nested ?? (keys.length > 1 && columns.has(shorter) ? shorter : undefined);
  return near === undefined ? 'Correct the name, or import a schema that has the column.' : `Did you mean "${near}"?`;
}

function mismatch({ column, condition }: ColumnUse, { columns }: Schema) {
  const type = columns.get(column)?.type;
  if (!condition) return undefined;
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

export const missedColumns: EntryCheck = (entry, context) => {
  const uses = columnUses(entry, context);
  const schema = uses.length > 0 ? context.schemaOf(entry) : undefined;
  if (!schema || !findsRows(entry, schema)) return [];
  return uses.flatMap((use) => {
    const { column, by, within } = use;
    if (lacksColumn(schema, use.keys) && !dottedKeys(use)) {
      return onEndpoint(entry.key, within, {
        code: 'unknown-column',
        message: `${capitalised(by)} names "${column}", which the rows of ${entry.key} do not have. ${effects[use.how]}`,
        advice: adviceFor(use, schema),
      });
    }
    const wrong = mismatch(use, schema);
    if (!wrong) return [];
    return onEndpoint(entry.key, within, {
      code: 'column-not-comparable',
      message: `On ${entry.key}, "${column}" is ${wrong.is}, so no row meets ${by}.`,
      advice: wrong.advice,
    });
  });
};
