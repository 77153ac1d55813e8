import { z } from 'zod';
import { textProblem } from '@/lib/policy/document/names';
import { limits } from '@/lib/policy/limits';

export const NAME_LENGTH = limits.nameLength;
export const KEY_LENGTH = limits.keyLength;

/** A refinement from a function that returns what is wrong with a value, if anything. */
export const unless =
  <T>(problemOf: (value: T) => string | undefined) =>
  (value: T, context: z.RefinementCtx) => {
    const message = problemOf(value);
    if (message) context.addIssue({ code: 'custom', message });
  };

/** Text that the database can store as it is: no NUL, and no half of a surrogate pair. */
export const text = (max = 500) =>
  z
    .string()
    .max(max, `Use at most ${max} characters.`)
    .refine((value) => !/[\0\p{Surrogate}]/u.test(value), 'Remove the control character or broken character.');

export const requiredText = (max: number = NAME_LENGTH) => text(max).trim().min(1, 'Fill this in.');

/** Text that is written into `rule.yml`. */
export const policyText = (max = 500) => text(max).superRefine(unless(textProblem));

/** A name that stands as one segment of a page's address. */
export const identifier = requiredText(100)
  .refine((value) => !/[/\\%\p{Cc}]/u.test(value), 'Leave out /, \\, % and control characters.')
  .refine((value) => !/^\.+$/.test(value), 'Use more than dots.');

export const aggregateVersion = z.int32().positive();
export const revisionNumber = z.int32().positive();
export const timestamp = z.iso.datetime();
/** A time as a caller gives it, in any zone, within the years that the database and `timestamp` can hold. */
export const moment = z.iso
  .datetime({ offset: true, error: 'Use a date and time with a zone, such as 2030-01-31T09:00:00Z.' })
  .transform((value) => new Date(value).toISOString())
  .refine((value) => value >= '1970', 'Use a year from 1970 to 9999.');

export const nothing = z.object({});

export const apiRef = z.object({ apiId: identifier });
export const versionRef = apiRef.extend({ apiVersion: identifier });
export const endpointRef = versionRef.extend({ endpointId: z.uuid() });
export type VersionRef = z.output<typeof versionRef>;

/** `offers/1.0.0`. An identifier holds no slash, so this tells versions apart. */
export const versionId = ({ apiId, apiVersion }: VersionRef) => `${apiId}/${apiVersion}`;
