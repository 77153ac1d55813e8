import { bind, columnOf, escapeLike, typeOfValue } from './columns';
import type { AdapterOptions, ColumnType, FilterValue, ResourceFilter, Where } from './types';

export interface SqlOptions extends AdapterOptions {
  /** The table or alias that qualifies each column. */
  table?: string;
  /** The number of the first placeholder, for a query that has some already. */
  firstParameter?: number;
}

export interface Sql {
  /** A PostgreSQL condition, safe to join to another with AND or OR. It holds no value. */
  text: string;
  values: unknown[];
}

const identifier = (name: string) => `"${name.replaceAll('"', '""')}"`;
const plain = (value: FilterValue) => (typeof value === 'object' ? value.time : value);
const casts = { text: 'text', integer: 'bigint', number: 'numeric', boolean: 'boolean', time: 'timestamptz' };

/**
 * A cast makes PostgreSQL refuse a column of another type, where it would convert the value. A declared column needs
 * none, so `text` may be a uuid or an enum, and `time` may have a time zone or be in UTC.
 */
function castOf(declared: ColumnType | undefined, values: FilterValue[]): string {
  if (declared === 'text' || declared === 'time') return '';
  return `::${casts[values.every(Number.isSafeInteger) ? 'integer' : typeOfValue(values[0] ?? '')]}`;
}

/** A filter as parameterised SQL for PostgreSQL. Throws an `UntranslatedError` rather than select other rows. */
export function toSql(filter: ResourceFilter, options: SqlOptions = {}): Sql {
  const { table, firstParameter = 1 } = options;
  const values: unknown[] = [];
  const parameter = (value: unknown) => `$${firstParameter + values.push(value) - 1}`;
  const nameOf = (property: string) => [table ?? [], columnOf(property, options).name].flat().map(identifier).join('.');

  function write(where: Where): string {
    if ('of' in where) return `(${where.of.map(write).join(` ${where.op.toUpperCase()} `)})`;
    if (!('property' in where)) return where.op === 'true' ? 'TRUE' : 'FALSE';
    const name = nameOf(where.property);
    const { type } = columnOf(where.property, options);
    const scalar = (value: FilterValue) => parameter(plain(value)) + castOf(type, [value]);
    const list = (items: FilterValue[]) => {
      const cast = castOf(type, items);
      return parameter(items.map(plain)) + (cast && `${cast}[]`);
    };
    // The database's own collation would order text by the rules of a language.
    const inOrder = `${name}${type === 'text' ? '::text' : ''} COLLATE "C"`;
    switch (where.op) {
      case 'present':
        return `${name} IS NOT NULL`;
      case 'absent':
        return `${name} IS NULL`;
      case 'in': {
        const [only, second] = where.values;
        if (only !== undefined && second === undefined) return `${name} ${where.negated ? '<>' : '='} ${scalar(only)}`;
        return `${name} ${where.negated ? '<> ALL' : '= ANY'}(${list(where.values)})`;
      }
      case 'order':
        return `${typeof where.value === 'string' ? inOrder : name} ${where.operator} ${scalar(where.value)}`;
      case 'includes': {
        const found = `${scalar(where.value)} = ANY(${name})`;
        return where.negated ? `(${name} IS NOT NULL AND (${found}) IS NOT TRUE)` : found;
      }
      case 'pair': {
        const operator = where.operator === '==' ? '=' : where.operator;
        const other = nameOf(where.other);
        return type === 'text' ? `${inOrder} ${operator} ${other}::text` : `${name} ${operator} ${other}`;
      }
      default: {
        const pattern = `${where.op === 'startsWith' ? '' : '%'}${escapeLike(where.value)}${where.op === 'endsWith' ? '' : '%'}`;
        return `${name}${type ? '::text' : ''} ${where.negated ? 'NOT LIKE' : 'LIKE'} ${parameter(pattern)}`;
      }
    }
  }

  return { text: write(bind(filter, options)), values };
}
