import type { z } from 'zod';
import { portalError } from '@/lib/contracts/errors';

const SHOWN = 20;

const missing: z.core.$ZodErrorMap = (issue) =>
  issue.code === 'invalid_type' && issue.input === undefined ? 'This field is required.' : undefined;

/** Of a union's failures, those of the branch that got furthest: they name the field that is wrong. */
function leaves(issue: z.core.$ZodIssue): { path: PropertyKey[]; message: string }[] {
  const inside =
    issue.code === 'invalid_union' && issue.errors.find((branch) => branch.some(({ path }) => path.length > 0));
  return inside
    ? inside.flatMap(leaves).map(({ path, message }) => ({ path: [...issue.path, ...path], message }))
    : [issue];
}

/** Parses an input, or throws a 400 that names each wrong field as the caller spelled it. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  data: unknown,
  wireNames: Readonly<Record<string, string>> = {},
): z.output<Schema> {
  const parsed = schema.safeParse(data, { error: missing });
  if (parsed.success) return parsed.data;
  const firstByField = new Map<string, string>();
  for (const { path, message } of parsed.error.issues.slice(0, SHOWN).flatMap(leaves)) {
    const field = wireNames[path.join('.')] ?? path.join('.');
    if (!firstByField.has(field)) firstByField.set(field, message);
  }
  const fields = [...firstByField].map(([field, message]) => ({ field, message }));
  const description = fields.map(({ field, message }) => `${field || 'data'}: ${message}`).join(' ');
  throw portalError('invalid', description, { fields });
}
