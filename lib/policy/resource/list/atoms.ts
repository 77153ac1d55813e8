import { isExactNumber } from '@/lib/policy/json/exact-number';
import { isRecord } from '@/lib/policy/json/values';
import { parseAddress, parseRange } from '@/lib/policy/resource/addresses';
import type { Operator } from '@/lib/policy/resource/syntax';
import type { FilterValue, Ordering, Where } from './types';
import { oneOf, type Split, splitOf } from './where';

// Each function gives the split of one comparison with a property of the resource, or why it has none.

const opposite = { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '==': '!=', '!=': '==' } as const;
const mirrored = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==', '!=': '!=' } as const;

const isRelation = (operator: Operator): operator is keyof typeof opposite => Object.hasOwn(opposite, operator);

const NO_VALUE = 'it compares with a value that a query cannot carry';
const NO_RANGES = 'a query cannot look for an address in a range';
const FAILS = splitOf(undefined);

function filterValue(value: unknown): FilterValue | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : { time: value.toISOString() };
  if (typeof value === 'string') return /[\0\p{Cs}]/u.test(value) ? undefined : value;
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : undefined;
  return typeof value === 'boolean' || (typeof value === 'number' && Number.isFinite(value)) ? value : undefined;
}

const either = (test: (negated: boolean) => Where): Split => ({ yes: test(false), no: test(true) });

function inList(property: string, list: unknown): Split | string {
  if ([list].flat().some(parseRange)) return NO_RANGES;
  const items = isRecord(list) && !(list instanceof Date) ? undefined : list;
  if (items === undefined || isExactNumber(items)) return NO_VALUE;
  if (!Array.isArray(items)) return FAILS;
  const values = items.filter((item) => item !== null && item !== undefined).map(filterValue);
  if (!values.every((value) => value !== undefined && typeof value !== 'object')) return NO_VALUE;
  return either((negated) => oneOf(property, [...new Set(values)], negated));
}

/** `resource.property OPERATOR known` */
export function propertyFirst(property: string, operator: Operator, known: unknown): Split | string {
  if (operator === 'in') return inList(property, known);
  const isEquality = operator === '==' || operator === '!=';
  if (known === null) return isEquality ? either((no) => oneOf(property, [], no === (operator === '=='))) : FAILS;
  const value = filterValue(known);
  if (value === undefined) return NO_VALUE;
  if (isEquality) return either((no) => oneOf(property, [value], no === (operator === '==')));
  if (!isRelation(operator)) {
    return typeof value === 'string' ? either((negated) => ({ op: operator, property, value, negated })) : FAILS;
  }
  // JavaScript orders text by UTF-16 units and a database by code points, which disagree from here on.
  if (typeof value === 'string' && /[\ud800-\uffff]/.test(value)) return NO_VALUE;
  const order = (by: Ordering): Where => ({ op: 'order', property, operator: by, value });
  return { yes: order(operator), no: order(opposite[operator]) };
}

/** `known OPERATOR resource.property` */
export function propertyLast(known: unknown, operator: Operator, property: string): Split | string {
  if (isRelation(operator)) return propertyFirst(property, mirrored[operator], known);
  if (operator !== 'in') return `a query cannot give a property to ${operator}`;
  if (parseAddress(known)) return NO_RANGES;
  const value = filterValue(known);
  if (value === undefined || typeof value === 'object') return NO_VALUE;
  return either((negated) => ({ op: 'includes', property, value, negated }));
}

/** `resource.property OPERATOR resource.other` */
export function bothProperties(property: string, operator: Operator, other: string): Split | string {
  if (!isRelation(operator)) return `a query cannot use ${operator} between two properties`;
  return either((no) => ({ op: 'pair', property, operator: no ? opposite[operator] : operator, other }));
}
