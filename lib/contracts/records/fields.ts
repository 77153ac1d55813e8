import { z } from 'zod';
import { identifier, moment, NAME_LENGTH, requiredText, revisionNumber, text, timestamp } from '@/lib/contracts/fields';
import type { LabelQuery } from './labels';

const DOCUMENT_LENGTH = 200_000;

/** What the form says of a field. */
interface Wording {
  label: string;
  hint?: string;
  placeholder?: string;
  /** The text that a new form starts with. */
  initial?: string;
  /** It is shown in a monospaced font. */
  mono?: true;
}

type Control =
  | { control: 'line' | 'paragraph' | 'number' | 'time' | 'secret' }
  | { control: 'document'; language: 'json' | 'yaml' }
  | { control: 'choice'; options: readonly string[] }
  /** `shownAs` is the field of the row that names what is referred to. */
  | { control: 'reference'; labels: LabelQuery; shownAs: string; numeric?: true };

export type RecordField = Wording & Control & { input: z.ZodType; output: z.ZodType };

const field = <Input extends z.ZodType, Output extends z.ZodType>(
  about: Wording & Control,
  input: Input,
  output: Output,
) => ({ ...about, input, output });

export const isRequired = ({ input }: RecordField) => !input.safeParse(undefined).success;

/** An id that the caller chooses. */
export const chosenId = (placeholder: string) => {
  const hint = 'It cannot be changed later.';
  return field({ control: 'line', label: 'Id', mono: true, hint, placeholder }, identifier, z.string());
};

export const name = (placeholder?: string) =>
  field({ control: 'line', label: 'Name', placeholder }, requiredText(), z.string());

export const line = (wording: Wording, input = text(NAME_LENGTH).trim()) =>
  field({ control: 'line', ...wording }, input.optional(), z.string());

export const description = field({ control: 'paragraph', label: 'Description' }, text(2000).optional(), z.string());

export const wholeNumber = (wording: Wording) => {
  const error = 'Use a whole number from 1 to 1,000,000.';
  return field({ control: 'number', ...wording }, z.int({ error }).min(1).max(1_000_000), z.int());
};

export const choice = <const Option extends string>(wording: Wording, options: readonly [Option, ...Option[]]) =>
  field(
    { control: 'choice', options, ...wording },
    z.enum(options, { error: `Use one of ${options.join(', ')}.` }),
    z.string(),
  );

export const time = (wording: Wording) =>
  field({ control: 'time', ...wording }, moment.nullish(), timestamp.nullable());

// A document is kept as it was typed. It can be long, so lists leave it out.
export const document = (wording: Wording, language: 'json' | 'yaml') =>
  field(
    { control: 'document', language, ...wording },
    text(DOCUMENT_LENGTH).regex(/\S/, 'Fill this in.'),
    z.string().optional(),
  );

export const optionalDocument = (wording: Wording, language: 'json' | 'yaml') =>
  field({ control: 'document', language, ...wording }, text(DOCUMENT_LENGTH).optional(), z.string().optional());

/** Write-only: a result that held it would fail its contract. */
export const secret = (wording: Wording) =>
  field({ control: 'secret', ...wording }, text(10_000).optional(), z.never().optional());

const error = 'Choose one from the list.';

export const idReference = (wording: Wording, labels: LabelQuery, shownAs: string) =>
  field({ control: 'reference', labels, shownAs, ...wording }, z.guid({ error }), z.string());

export const revisionReference = (wording: Wording, labels: LabelQuery) =>
  field(
    { control: 'reference', labels, shownAs: 'revision', numeric: true, ...wording },
    z.number({ error }).pipe(revisionNumber),
    z.int(),
  );
