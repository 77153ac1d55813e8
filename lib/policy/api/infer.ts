import { isRecord } from '@/lib/policy/json/values';
import { limits } from '@/lib/policy/limits';
import { typeOfValue } from './schema/keywords';
import { commonType, withoutAbsent } from './schema/unite';
import type { Shape } from './types';

const formats = [
  ['date-time', /^\d{4}-\d\d-\d\dT\d\d:\d\d/],
  ['date', /^\d{4}-\d\d-\d\d$/],
  ['uuid', /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i],
] as const;

function propertiesOf(records: Record<string, unknown>[], depth: number): Shape['properties'] {
  const cellsByName = new Map<string, unknown[]>();
  for (const [name, cell] of records.flatMap((record) => Object.entries(record))) {
    const cells = cellsByName.get(name);
    if (cells) cells.push(cell);
    else cellsByName.set(name, [cell]);
  }
  if (cellsByName.size === 0) return undefined;
  return [...cellsByName].map(([name, cells]) => ({
    name,
    ...(cells.length === records.length && { required: true }),
    shape: shapeOfValues(cells, depth + 1),
  }));
}

function shapeOfValues(values: unknown[], depth: number): Shape {
  if (depth > limits.nesting) return {};
  const present = values.filter((value) => value !== null && value !== undefined);
  const type = commonType(present.map(typeOfValue));
  const items = present.filter(Array.isArray).flat();
  const format =
    type === 'string' ? formats.find(([, form]) => present.every((value) => form.test(String(value)))) : undefined;
  return withoutAbsent({
    type,
    format: format?.[0],
    nullable: present.length < values.length,
    properties: propertiesOf(present.filter(isRecord), depth),
    items: items.length > 0 ? shapeOfValues(items, depth + 1) : undefined,
  });
}

/** The shape of a JSON value, for a response with no schema. A key is required if every row has it. */
export const shapeOfSample = (value: unknown): Shape => shapeOfValues([value], 0);
