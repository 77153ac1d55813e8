import { z } from 'zod';
import type { PolicyDocument } from '@/lib/policy/document/types';
import type { Change } from '@/lib/policy/draft/types';
import { type EveryRowChoice, exportTargets } from '@/lib/policy/export/types';
import type { HttpQuestion, Outcome, ToolListQuestion, ToolQuestion } from '@/lib/policy/question';
import { command, policyAccess, query } from './define';
import { nothing, requiredText, revisionNumber, text, timestamp, type VersionRef, versionRef } from './fields';
import { listInput, listOutput } from './lists';
import { findings, textFile } from './policy-schemas';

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
  input: policyRef.extend({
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

export type HostChange = Change & VersionRef;
const changes = z.array(z.custom<HostChange>());

export const previewPublish = query({
  name: 'policy/previewPublish',
  summary: 'Compare the draft with the published revision.',
  access: policyAccess,
  input: nothing,
  output: z.object({
    digest: z.string(),
    /** The published revision, if there is one. */
    revision: revisionNumber.nullable(),
    /** Widening comes first. Empty only when the draft is what is published. */
    changes,
    findings: z.array(z.custom<z.output<typeof findings>[number] & VersionRef>()),
  }),
});

const published = z.object({ revision: revisionNumber, digest: z.string() });

export const publish = command({
  name: 'policy/publish',
  summary: "Store the host's draft as a new revision. With a digest, only if the draft is still what was reviewed.",
  access: policyAccess,
  input: z.object({ message: requiredText(500), digest: z.string().optional() }),
  output: published,
});

export const rollback = command({
  name: 'policy/rollback',
  summary: 'Publish an earlier revision again, as a new one. The draft is left as it is.',
  access: policyAccess,
  input: z.object({
    revision: revisionNumber,
    message: text(500).trim().optional(),
    /** The published revision that it was compared with. If another has been published since, the answer is 409. */
    since: revisionNumber.optional(),
  }),
  output: published,
});

const revision = published.extend({
  message: z.string(),
  authorEmail: z.string(),
  createdAt: timestamp,
  /** The revision that this one brought back. */
  rollbackOf: revisionNumber.nullable(),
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
  input: z.object({ revision: revisionNumber, since: revisionNumber.optional() }),
  output: revision.extend({ apis: z.array(versionRef), changes }),
});
