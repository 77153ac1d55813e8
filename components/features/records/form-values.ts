import { z } from 'zod';
import { unless } from '@/lib/contracts/fields';
import { documentProblem } from '@/lib/contracts/records/document-problem';
import type { RecordField } from '@/lib/contracts/records/fields';

/** A stored value as its control holds it. A time is in the user's own zone. */
export function textOf(field: RecordField, value: unknown): string {
  if (field.control !== 'time' || !value) return String(value ?? '');
  const time = new Date(String(value));
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** What a control's text means to the server. */
export function inputOf(field: RecordField, text: string): unknown {
  if (field.control === 'time') return text ? (new Date(text).toJSON() ?? text) : null;
  const numeric = field.control === 'number' || (field.control === 'reference' && field.numeric);
  return numeric && /^\s*\d+\s*$/.test(text) ? Number(text) : text;
}

function problemOf(field: RecordField, text: string): string | undefined {
  const problem = field.input.safeParse(inputOf(field, text)).error?.issues[0]?.message;
  return problem ?? (field.control === 'document' ? documentProblem(text, field.language) : undefined);
}

/** Checks the texts of a form as the server will check their values. */
export const formSchema = (fields: readonly [string, RecordField][]) =>
  z.object(
    Object.fromEntries(
      fields.map(([name, field]) => [name, z.string().superRefine(unless((text) => problemOf(field, text)))]),
    ),
  );
