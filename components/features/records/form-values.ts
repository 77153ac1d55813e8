import { z } from 'zod';
import { localText, momentOf } from '@/components/shared/local-time';
import { unless } from '@/lib/contracts/fields';
import { documentProblem } from '@/lib/contracts/records/document-problem';
import type { RecordField } from '@/lib/contracts/records/fields';

/** A stored value as its control holds it. A time is in the user's own zone. */
export function textOf(field: RecordField, value: unknown): string {
  const text = String(value ?? '');
  return field.control === 'time' ? localText(text) : text;
}

/** What a control's text means to the server. */
export function inputOf(field: RecordField, text: string): unknown {
  if (field.control === 'time') return momentOf(text);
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
