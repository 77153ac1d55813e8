import type { Check } from '@/lib/policy/resource/check';

/** A check whose resource is only a type. */
export type ListQuery = Omit<Check, 'resource'> &
  ({ resource: { type: string } | string } | { resourceType: string } | { resource_type: string });

/** A moment is `{ time }`, in ISO 8601. */
export type FilterValue = string | number | boolean | { time: string };

export type Ordering = '<' | '<=' | '>' | '>=';

/** A condition that no filter can express. */
export interface Untranslated {
  /** Absent where it is the table or the adapter that stands in the way. */
  policy?: string;
  condition: string;
  reason: string;
}

/**
 * A test of one resource. Every test but `absent` is false where its property is null or missing, negated or not, and
 * nothing negates a group. So it has two values, and means the same in SQL's logic of three.
 */
export type Where =
  | { op: 'true' | 'false' }
  | { op: 'and' | 'or'; of: Where[] }
  | { op: 'present'; property: string }
  | { op: 'absent'; property: string }
  /** With `asText`, the values are ids, which a number equals if it is written the same. */
  | { op: 'in'; property: string; values: FilterValue[]; negated: boolean; asText?: true }
  | { op: 'order'; property: string; operator: Ordering; value: FilterValue }
  | { op: 'startsWith' | 'endsWith' | 'contains'; property: string; value: string; negated: boolean }
  /** The property is a list that holds the value. */
  | { op: 'includes'; property: string; value: FilterValue; negated: boolean }
  | { op: 'pair'; property: string; operator: Ordering | '==' | '!='; other: string }
  | ({ op: 'untranslated' } & Untranslated);

/** The resources of one type that `checkAccess` would allow, as plain data. */
export interface ResourceFilter {
  /** With `none` there is no need to ask the database. */
  kind: 'all' | 'none' | 'some';
  where: Where;
  /** Each also stands in `where`, and the adapters refuse it. */
  untranslated: Untranslated[];
  /** Why the query itself was refused, if it was. */
  reason?: string;
}

export type ColumnType = 'text' | 'integer' | 'number' | 'boolean' | 'time';

export interface Column {
  /** By default, the property's name. */
  name?: string;
  /** Without it, comparing the column with a value of another type is an error of the database's. */
  type?: ColumnType | `${ColumnType}[]`;
  /** It is never null. Prisma refuses a test for null on such a field. `id` is required unless this says otherwise. */
  required?: boolean;
}

export interface AdapterOptions {
  /** Where each property is kept: a column's name, its description, or `null` if the table has no such property. */
  columns?: Readonly<Record<string, string | Column | null>>;
  /** `exclude` leaves out the rows that an untranslated condition might decide, where `throw` refuses the filter. */
  untranslated?: 'throw' | 'exclude';
}
