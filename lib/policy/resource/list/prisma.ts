import { bind, cannot, columnOf, escapeLike } from './columns';
import type { AdapterOptions, FilterValue, ResourceFilter, Where } from './types';
import { constant, type Leaf } from './where';

const orderings = { '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' };
const plain = (value: FilterValue) => (typeof value === 'object' ? new Date(value.time) : value);

function restrict(leaf: Leaf, options: AdapterOptions): Where {
  if (leaf.op === 'untranslated') return leaf;
  const { type, list } = columnOf(leaf.property, options);
  if (leaf.op === 'pair') return cannot(leaf.property, 'a Prisma filter cannot compare it with another property');
  if (leaf.op === 'order' && (typeof leaf.value === 'string' || typeof leaf.value === 'boolean')) {
    return cannot(leaf.property, 'Prisma does not order text or booleans as a check does');
  }
  const values = 'values' in leaf ? leaf.values : 'value' in leaf ? [leaf.value] : [];
  if (!type && values.some((value) => typeof value === 'number' && !Number.isInteger(value))) {
    return cannot(leaf.property, 'Prisma may round a fraction unless the column is declared as integer or number');
  }
  // Prisma reads a list that is null as an empty one.
  return list && (leaf.op === 'present' || leaf.op === 'absent') ? constant(leaf.op === 'present') : leaf;
}

/** A filter as a Prisma `where`, for PostgreSQL. Throws an `UntranslatedError` rather than select other rows. */
export function toPrismaWhere(filter: ResourceFilter, options: AdapterOptions = {}): Record<string, unknown> {
  function write(where: Where): Record<string, unknown> {
    if ('of' in where) return { [where.op.toUpperCase()]: where.of.map(write) };
    if (!('property' in where) || where.op === 'pair') {
      // Prisma ignores an empty OR inside another filter, but never an empty list of ids.
      return where.op === 'true' ? {} : { [columnOf('id', options).name]: { in: [] } };
    }
    const field = (test: object) => ({ [columnOf(where.property, options).name]: test });
    switch (where.op) {
      case 'present':
        return { NOT: field({ equals: null }) };
      case 'absent':
        return field({ equals: null });
      case 'in': {
        const values = where.values.map(plain);
        // A boolean field takes no list.
        const each = values.map((value) => field({ [where.negated ? 'not' : 'equals']: value }));
        if (each.length > 1 && typeof values[0] === 'boolean') return { [where.negated ? 'AND' : 'OR']: each };
        return (each.length === 1 && each[0]) || field({ [where.negated ? 'notIn' : 'in']: values });
      }
      case 'order':
        return field({ [orderings[where.operator]]: plain(where.value) });
      case 'includes': {
        const has = field({ has: plain(where.value) });
        return where.negated ? { OR: [{ NOT: has }, field({ equals: null })] } : has;
      }
      default: {
        // Prisma hands the text to LIKE as it is.
        const test = field({ [where.op]: escapeLike(where.value) });
        return where.negated ? { NOT: test } : test;
      }
    }
  }

  return write(bind(filter, options, (leaf) => restrict(leaf, options)));
}
