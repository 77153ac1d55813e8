import { z } from 'zod';
import { resourceAccess } from '@/lib/contracts/access/items';
import { type Access, command, query } from '@/lib/contracts/define';
import { aggregateVersion, nothing, requiredText, text, unless } from '@/lib/contracts/fields';
import { listInput, listOutput } from '@/lib/contracts/lists';

const access: Access = { class: 'admin', entity: 'engine' };

export const engineKinds = ['opa', 'authzen'] as const;
export type EngineKind = (typeof engineKinds)[number];

function urlProblem(address: string): string | undefined {
  const url = /^https?:\/\/\S+$/.test(address) && URL.canParse(address) ? new URL(address) : undefined;
  if (!url) return 'Enter an address that starts with https:// or http://.';
  const holdsMore = url.username || url.password || /[?#]/.test(address);
  return holdsMore ? 'Leave out the user name, query and fragment. A token goes in the secret.' : undefined;
}

const TIMEOUT = 'Use a whole number from 10 to 10,000.';

const engineId = requiredText(60).regex(/^[a-z0-9-]*$/, 'Use lower-case letters, digits and hyphens.');
const secret = text(4000)
  .trim()
  .regex(/^[!-~]*$/, 'Enter the token alone, in plain ASCII and with no spaces.')
  .default('');

const settings = z.object({
  /** Its name, as policies give it. */
  engineId,
  kind: z.enum(engineKinds),
  /** The whole address that a check is posted to. */
  url: requiredText(500).superRefine(unless(urlProblem)),
  description: text(200).trim().default(''),
  timeoutMs: z.int(TIMEOUT).min(10, TIMEOUT).max(10_000, TIMEOUT).default(1000),
});
export type EngineSettings = z.output<typeof settings>;

const engine = z.object({
  engineId: z.string(),
  kind: z.enum(engineKinds),
  url: z.string(),
  description: z.string(),
  timeoutMs: z.int(),
  hasSecret: z.boolean(),
  /** How many policies name it, in the drafts of all hosts. */
  policies: z.int(),
  aggregateVersion,
});
export type EngineRow = z.output<typeof engine>;

export const getEngine = query({
  name: 'engine/getEngine',
  summary: 'List the engines that policies may delegate to, without their secrets.',
  access,
  input: listInput(['engineId', 'kind', 'url', 'description']),
  output: listOutput(engine),
});

export const createEngine = command({
  name: 'engine/createEngine',
  summary: 'Register an OPA or AuthZEN endpoint.',
  access,
  input: settings.extend({ secret }),
  output: engine,
});

export const updateEngine = command({
  name: 'engine/updateEngine',
  summary: 'Change an engine, at once. An empty secret keeps the stored one, unless `removeSecret` is set.',
  access,
  input: settings.extend({ secret, removeSecret: z.boolean().default(false), aggregateVersion }),
  output: engine,
});

export const deleteEngine = command({
  name: 'engine/deleteEngine',
  summary: 'Delete an engine. A policy that names it can no longer be evaluated.',
  access,
  input: z.object({ engineId, aggregateVersion }),
  output: nothing,
});

export const getEngineLabel = query({
  name: 'engine/getEngineLabel',
  summary: 'List the names of the engines that a policy may delegate to.',
  access: resourceAccess,
  input: listInput(['engineId']),
  output: listOutput(engine.pick({ engineId: true, kind: true, description: true })),
});
