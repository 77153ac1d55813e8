import { z } from 'zod';
import { resourceAccess as access } from '@/lib/contracts/access/items';
import { query } from '@/lib/contracts/define';
import { revisionNumber, text } from '@/lib/contracts/fields';
import { findings, textFile } from '@/lib/contracts/policy-schemas';

const problem = z.object({ message: z.string(), advice: z.string(), start: z.int(), end: z.int() });
/** `start` and `end` are offsets into the text. */
export type CedarProblem = z.output<typeof problem>;

export const checkCedar = query({
  name: 'engine/checkCedar',
  summary: 'Say what would keep a Cedar text from being saved in an allow or a deny policy.',
  access,
  input: z.object({ text: text(100_000), effect: z.enum(['allow', 'deny']) }),
  output: z.object({ problems: z.array(problem) }),
});

export const exportCedar = query({
  name: 'engine/exportCedar',
  summary: 'Write the resource policy of the draft or a revision for Cedar, and say what Cedar cannot express.',
  access,
  input: z.object({ revision: revisionNumber.optional() }),
  output: z.object({ files: z.array(textFile), findings }),
});
