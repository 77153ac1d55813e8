import { z } from 'zod';
import { command, query } from '@/lib/contracts/define';
import { requiredText, revisionNumber } from '@/lib/contracts/fields';
import { findings, textFile } from '@/lib/contracts/policy-schemas';
import type { AccessStep, Check } from '@/lib/policy/resource/check';
import type { AccessDocument } from '@/lib/policy/resource/types';
import { type AccessKind, resourceAccess as access, accessItems } from './items';

/** A revision, or by default the draft. */
const which = z.object({ revision: revisionNumber.optional() });

export const getAccessDocument = query({
  name: 'access/getAccessDocument',
  summary: 'Read the whole resource policy of the draft or a revision, with its warnings.',
  access,
  input: which,
  output: z.object({ access: z.custom<AccessDocument>().nullable(), findings }),
});

export const testAccess = query({
  name: 'access/testAccess',
  summary: 'Explain a check on the draft or a revision, at the moment in `context.time` if it has one.',
  access,
  input: which.extend({
    // The runtime checks it, so that the portal and the command line accept the same ones.
    check: z.custom<Check>(),
    /** A policy that is being edited. It stands in for the one named `replaces`, or for the one of its own name. */
    unsaved: accessItems.policy.create.input.extend({ replaces: z.string().optional() }).optional(),
  }),
  output: z.object({
    allowed: z.boolean(),
    reason: z.string(),
    matchingPolicies: z.array(z.string()),
    trace: z.array(z.custom<AccessStep>()),
    /** As the conditions saw it: with the directory's properties, a member's roles, inherited roles and the clock. */
    check: z.custom<Check>(),
  }),
});

export const exportAccess = query({
  name: 'access/exportAccess',
  summary: 'Write the resource policy of the draft or a revision as one file, and its saved tests as another.',
  access,
  input: which.extend({ format: z.enum(['yaml', 'json']).default('yaml') }),
  output: z.object({ file: textFile, tests: textFile.optional() }),
});

const importChange = z.object({
  kind: z.custom<AccessKind | 'test'>(),
  name: z.string(),
  change: z.enum(['added', 'changed', 'removed']),
  /** The fields that differ, for one that is changed. */
  fields: z.array(z.string()),
});
export type ImportChange = z.output<typeof importChange>;

export const nounOf = (kind: ImportChange['kind']) => (kind === 'test' ? 'Test' : accessItems[kind].noun);

export const importAccess = command({
  name: 'access/importAccess',
  summary:
    'Read a policies file or its tests, in YAML or JSON, into the draft. With `dryRun`, only say what it would change.',
  access,
  carriesFiles: true,
  input: z.object({
    file: textFile,
    /** `replace` removes what the file leaves out. `merge` keeps it. Neither removes a saved test. */
    mode: z.enum(['replace', 'merge']).default('replace'),
    dryRun: z.boolean().default(false),
    /** From a dry run. If the draft has changed since, the answer is 409. */
    digest: z.string().optional(),
    /** Publishes the host's whole draft afterwards. If that is refused, nothing is imported. */
    publish: z.object({ message: requiredText(500) }).optional(),
  }),
  output: z.object({
    ...{ added: z.int(), changed: z.int(), removed: z.int(), unchanged: z.int() },
    /** The first 1,000, removals first. */
    changes: z.array(importChange),
    /** A dry run reports errors here. Otherwise they are a 400. */
    findings,
    /** Of the draft's resource policy before the import. */
    digest: z.string(),
    published: z.object({ revision: revisionNumber, digest: z.string() }).optional(),
  }),
});
