import { z } from 'zod';
import { query } from '@/lib/contracts/define';
import { nothing, type VersionRef, versionRef } from '@/lib/contracts/fields';
import { listOutput } from '@/lib/contracts/lists';
import type { Finding } from '@/lib/policy/findings';
import { reachAccess } from './review';

/** One about resource policy names no API, and may name the policy, role or permission that it is in. */
export type HostFinding = Finding & Partial<VersionRef> & { name?: string };

export const getDraftHealth = query({
  name: 'reach/getDraftHealth',
  summary: "Count the whole draft's findings and its endpoints with no policy, and list the first hundred of each.",
  access: reachAccess,
  input: nothing,
  output: z.object({
    /** The worst first. */
    findings: listOutput(z.custom<HostFinding>()),
    /** Nobody is granted them and no rule of their own decides. `open` ones, which anyone may call, come first. */
    bare: listOutput(versionRef.extend({ endpoint: z.string(), open: z.boolean() })),
  }),
});
