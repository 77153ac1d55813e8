import { z } from 'zod';
import type { PolicyDocument } from '@/lib/policy/document/types';
import { type EveryRowChoice, exportTargets } from '@/lib/policy/export/types';
import type { HttpQuestion, Outcome, ToolListQuestion, ToolQuestion } from '@/lib/policy/question';
import type { Check } from '@/lib/policy/resource/check';
import { command, policyAccess, query } from './define';
import { requiredText, revisionNumber, text, timestamp, type VersionRef, versionRef } from './fields';
import { listInput, listOutput } from './lists';
import { findings, textFile } from './policy-schemas';
import { impact, overrideReason, replay, since } from './review/review';
import { testRun } from './saved-tests/tests';

/** One version's policy: in a revision, or by default in the draft. */
const policyRef = versionRef.extend({ revision: revisionNumber.optional() });

export const getPolicyDocument = query({
  name: 'policy/getPolicyDocument',
  summary: "Read a version's policy as the runtime has it.",
  access: policyAccess,
  input: policyRef,
  output: z.object({ document: z.custom<PolicyDocument>() }),
});

// The runtime checks a question, so that the portal and the command line accept the same ones.
const part = <T>() => z.custom<T>().optional();

export const simulate = query({
  name: 'policy/simulate',
  summary: 'Put a question to the draft or a revision, and get the outcome with its trace.',
  access: policyAccess,
  // A check is about no API, so the handler asks for one where it is needed.
  input: policyRef.partial().extend({
    check: part<Check>(),
    request: part<HttpQuestion['request']>(),
    response: part<HttpQuestion['response']>(),
    tool: part<ToolQuestion['tool']>(),
    result: part<unknown>(),
    tools: part<ToolListQuestion['tools']>(),
    claims: part<ToolListQuestion['claims']>(),
    headers: part<ToolListQuestion['headers']>(),
  }),
  output: z.custom<Outcome>(),
});

export const exportPolicy = query({
  name: 'policy/exportPolicy',
  summary: 'Write the draft or a revision as files for a target.',
  access: policyAccess,
  input: policyRef.extend({ target: z.enum(exportTargets).default('lightkeeper'), values: z.boolean().default(false) }),
  output: z.object({ files: z.array(textFile), findings, everyRow: z.array(z.custom<EveryRowChoice>()) }),
});

export const previewPublish = query({
  name: 'policy/previewPublish',
  summary: 'Say what publishing the draft, or rolling back to a revision, would do.',
  access: policyAccess,
  input: z.object({ revision: revisionNumber.optional() }),
  output: impact.extend({
    digest: z.string(),
    /** The published revision, if there is one. */
    revision: revisionNumber.nullable(),
    /** It is the policy that is published already. */
    unchanged: z.boolean(),
    tests: testRun,
    replay,
    findings: z.array(z.custom<z.output<typeof findings>[number] & Partial<VersionRef>>()),
  }),
});

const published = z.object({ revision: revisionNumber, digest: z.string() });

export const publish = command({
  name: 'policy/publish',
  summary: "Store the host's draft as a new revision. With a digest, only if the draft is still what was reviewed.",
  access: policyAccess,
  input: z.object({ message: requiredText(500), digest: z.string().optional(), since, overrideReason }),
  output: published,
});

export const rollback = command({
  name: 'policy/rollback',
  summary: 'Publish an earlier revision again, as a new one. The draft is left as it is.',
  access: policyAccess,
  input: z.object({
    revision: revisionNumber,
    message: text(500).trim().optional(),
    since,
    overrideReason,
  }),
  output: published,
});

const revision = published.extend({
  message: z.string(),
  authorEmail: z.string(),
  createdAt: timestamp,
  /** The revision that this one brought back. */
  rollbackOf: revisionNumber.nullable(),
  approvedBy: z.string().nullable(),
  /** Why it was published although saved tests failed. */
  overrideReason: z.string().nullable(),
  current: z.boolean(),
});
export type RevisionRow = z.output<typeof revision>;

export const getRevision = query({
  name: 'policy/getRevision',
  summary: 'List revisions, newest first.',
  access: policyAccess,
  input: listInput(['revision', 'message', 'authorEmail', 'createdAt']),
  output: listOutput(revision),
});

export const getFreshRevision = query({
  name: 'policy/getFreshRevision',
  summary: 'Read one revision, with what it changes from `since`: by default, the one before it.',
  access: policyAccess,
  input: z.object({ revision: revisionNumber, since }),
  output: revision.extend({ apis: z.array(versionRef), ...impact.shape }),
});
