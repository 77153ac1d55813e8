import { z } from 'zod';

const pairs = z.array(z.object({ name: z.string(), value: z.string() }));

/** A question as it is typed. Everything is text, so that what cannot be read yet is still kept. */
const form = z.object({
  kind: z.enum(['http', 'tool', 'tools']),
  method: z.string(),
  path: z.string(),
  query: pairs,
  headers: pairs,
  toolName: z.string(),
  toolKey: z.string(),
  tools: z.array(z.object({ name: z.string(), endpoint: z.string().optional() })),
  /** The request's body, or the tool's arguments. */
  body: z.string(),
  status: z.string(),
  /** The response's body, or the tool's output. */
  response: z.string(),
  /** `response` is a whole MCP result, and not only the data inside one. */
  wholeResult: z.boolean(),
  /** Blank means no token. */
  claims: z.string(),
});

/** What the user has changed. The rest follows from the picks, and `claimValues` adds to the claims that they give. */
export const edits = form.extend({ claimValues: pairs }).partial();

export type Form = z.output<typeof form>;
export type Edits = z.output<typeof edits>;
export type Pair = z.output<typeof pairs>[number];

export const blankForm: Form = {
  kind: 'http',
  method: 'GET',
  path: '/',
  query: [],
  headers: [],
  toolName: '',
  toolKey: '',
  tools: [],
  body: '',
  status: '200',
  response: '',
  wholeResult: false,
  claims: '',
};
