import type { Shape } from '@/lib/policy/api/types';
import { isExactNumber } from '@/lib/policy/json/exact-number';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord } from '@/lib/policy/json/values';
import { exampleText, fewExamples } from './examples';
import { commonType } from './unite';

type Schema = Record<string, unknown>;

const types = ['object', 'array', 'string', 'integer', 'number', 'boolean'] as const;
const MAX_FORMAT_LENGTH = 40;

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : value === undefined ? [] : [value]);

/** The type of a JSON value, or undefined for null. */
export function typeOfValue(value: unknown): Shape['type'] {
  if (isExactNumber(value)) return /^-?\d+$/.test(value.text) ? 'integer' : 'number';
  if (value === null) return undefined;
  if (Array.isArray(value)) return 'array';
  return Number.isInteger(value) ? 'integer' : types.find((type) => type === typeof value);
}

// A bare `null` in YAML is the null value, and `type: null` means the type of that name.
const isNullType = (type: unknown) => type === 'null' || type === null;

export const isNullSchema = (schema: unknown) =>
  isRecord(schema) &&
  (isNullType(schema.type) ||
    schema.const === null ||
    (Array.isArray(schema.enum) && schema.enum.every((value) => value === null)));

function typeOf(schema: Schema, choices: unknown[]): Shape['type'] {
  const named = listOf(schema.type).flatMap((name) => types.find((type) => type === name) ?? []);
  if (named.length > 0) return commonType(named);
  if (schema.properties || schema.additionalProperties) return 'object';
  return schema.items || schema.prefixItems ? 'array' : commonType(choices.map(typeOfValue));
}

// An exclusive bound is a flag in 3.0 and a number in 3.1. Only samples read bounds, so one step inward will do.
function bound(inclusive: unknown, exclusive: unknown, inward: number) {
  const value = typeof exclusive === 'number' ? exclusive : inclusive;
  if (typeof value !== 'number' || !Number.isFinite(value)) return undefined;
  return exclusive === undefined || exclusive === false ? value : value + inward;
}

/** What a schema says of itself, leaving aside the schemas within it. */
export function ownKeywords(schema: Schema): Shape {
  const shape: Shape = {};
  const listed = schema.const === undefined ? listOf(schema.enum) : [schema.const];
  const choices = listed.filter((value) => value !== null);
  const type = typeOf(schema, choices);
  const step = type === 'integer' ? 1 : 0.01;
  const minimum = bound(schema.minimum, schema.exclusiveMinimum, step);
  const maximum = bound(schema.maximum, schema.exclusiveMaximum, -step);
  const given = [schema.example ?? schema['x-example'], ...(Array.isArray(schema.examples) ? schema.examples : [])];
  const examples = fewExamples(given.map(exampleText));
  const flagged = schema.nullable === true || schema['x-nullable'] === true;

  if (type) shape.type = type;
  if (typeof schema.format === 'string' && schema.format.length <= MAX_FORMAT_LENGTH) shape.format = schema.format;
  if (flagged || choices.length < listed.length || listOf(schema.type).some(isNullType)) shape.nullable = true;
  if (schema.additionalProperties || schema.patternProperties || schema.unevaluatedProperties) shape.open = true;
  if (choices.length > 0) shape.choices = choices.map((value) => stringifyJson(value));
  if (examples) shape.examples = examples;
  if (minimum !== undefined) shape.minimum = minimum;
  if (maximum !== undefined) shape.maximum = maximum;
  return shape;
}
