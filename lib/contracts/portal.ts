import { z } from 'zod';
import { query, scopes } from './define';
import { nothing } from './fields';

const pageScopes = ['own:create', 'own:update', 'own:delete', 'host:read', 'host:write', 'global:admin'] as const;

export const pageAccess = z.object({
  pageId: z.string(),
  route: z.string(),
  visible: z.boolean(),
  readScope: z.enum(scopes),
  writeScope: z.enum(scopes),
  scopes: z.array(z.enum(pageScopes)),
});
export type PageAccess = z.output<typeof pageAccess>;

const capabilities = z.object({
  hostId: z.string(),
  hostName: z.string(),
  user: z.object({ userId: z.string(), email: z.string(), roles: z.array(z.string()) }),
  demo: z.boolean(),
  pages: z.array(pageAccess),
  /** The logical ids that the caller may call. Action buttons follow this. */
  operations: z.array(z.string()),
});
export type Capabilities = z.output<typeof capabilities>;

export const getEffectiveCapabilities = query({
  name: 'portal/getEffectiveCapabilities',
  summary: 'Say which pages and operations the caller may use, and how far each reaches.',
  access: { class: 'member', entity: 'portal' },
  input: nothing,
  output: capabilities,
});

export const getEffectiveMenu = query({
  ...getEffectiveCapabilities,
  name: 'portal/getEffectiveMenu',
  summary: 'The same as getEffectiveCapabilities.',
});

const sampleCall = z.object({ role: z.string(), command: z.string() });
export type SampleCall = z.output<typeof sampleCall>;

export const getSampleCalls = query({
  name: 'portal/getSampleCalls',
  summary: "List the commands that call the demo's sample API as each role. Outside the demo there are none.",
  access: { class: 'member', entity: 'portal' },
  input: nothing,
  output: z.object({ calls: z.array(sampleCall) }),
});
