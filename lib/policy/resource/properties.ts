import { parseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import type { Property } from './types';

export const recordOfProperties = (properties: readonly Property[]): Record<string, unknown> =>
  Object.fromEntries(properties.map(({ name, json }) => [name, parseJson(json)]));

export const propertiesOfRecord = (record: Readonly<Record<string, unknown>>): Property[] =>
  Object.entries(record).flatMap(([name, value]) =>
    value === undefined ? [] : [{ name, json: stringifyJson(value instanceof Date ? value.toISOString() : value) }],
  );
