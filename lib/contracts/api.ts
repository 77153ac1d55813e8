import { z } from 'zod';
import type { EndpointChange } from '@/lib/policy/draft/types';
import type { Conversion, FileKind } from '@/lib/policy/formats/types';
import { type Access, command, policyAccess, query } from './define';
import {
  aggregateVersion,
  apiRef,
  identifier,
  nothing,
  policyText,
  requiredText,
  text,
  timestamp,
  versionRef,
} from './fields';
import { listInput, listOutput } from './lists';
import { accessConfig, change, findings, textFile } from './policy-schemas';

const ownersOnly: Access = { class: 'owned', entity: 'api' };
export const ownersAndAccessAdmins: Access = { class: 'owned', entity: 'api', alsoAccessAdmin: true };

const apiFields = apiRef.extend({ apiName: requiredText(), apiDesc: text(2000).optional() });

const api = z.object({
  apiId: z.string(),
  apiName: z.string(),
  apiDesc: z.string(),
  /** The owner fields go only to a caller who may change the row. */
  ownerUserId: z.string().nullable().optional(),
  ownerPositionId: z.string().nullable().optional(),
  ownerName: z.string().nullable().optional(),
  /** Newest first. `endpoints` leaves out the retired ones. */
  versions: z.array(z.object({ apiVersion: z.string(), endpoints: z.int() })),
  updatedAt: timestamp,
  aggregateVersion,
});
export type ApiRow = z.output<typeof api>;

export const getApi = query({
  name: 'service/getApi',
  summary: 'List APIs.',
  access: ownersAndAccessAdmins,
  input: listInput(['apiId', 'apiName', 'apiDesc', 'updatedAt']),
  output: listOutput(api),
});

export const getFreshApi = query({
  name: 'service/getFreshApi',
  summary: 'Read one API.',
  access: ownersAndAccessAdmins,
  input: apiRef,
  output: api,
});

export const createApi = command({
  name: 'service/createApi',
  summary: 'Create an API, owned by the caller.',
  access: ownersOnly,
  input: apiFields.extend({ ownerPositionId: requiredText().nullish() }),
  output: api,
});

export const updateApi = command({
  name: 'service/updateApi',
  summary: "Change an API's name or description.",
  access: ownersOnly,
  input: apiFields.extend({ aggregateVersion }),
  output: api,
});

export const deleteApi = command({
  name: 'service/deleteApi',
  summary: 'Delete an API and its versions from the draft. Deleting a policy with it needs access-admin.',
  access: ownersAndAccessAdmins,
  input: apiRef.extend({ aggregateVersion }),
  output: nothing,
});

export const createApiVersion = command({
  name: 'service/createApiVersion',
  summary: 'Add a version with no endpoints. Creates the API if it is new.',
  access: ownersAndAccessAdmins,
  input: versionRef.extend({ apiName: requiredText().optional() }),
  output: versionRef,
});

export const deleteApiVersion = command({
  name: 'service/deleteApiVersion',
  summary: 'Delete a version from the draft. Deleting a policy with it needs access-admin.',
  access: ownersAndAccessAdmins,
  input: versionRef,
  output: nothing,
});

const settings = z.object({ config: accessConfig, aggregateVersion });

export const getAccessConfig = query({
  name: 'service/getAccessConfig',
  summary: "Read a version's access-control.yml settings.",
  access: policyAccess,
  input: versionRef,
  output: settings,
});

export const updateAccessConfig = command({
  name: 'service/updateAccessConfig',
  summary: "Change a version's access-control.yml settings.",
  access: policyAccess,
  input: versionRef.extend(settings.shape),
  output: settings,
});

export const importApi = command({
  name: 'service/importApi',
  summary: 'Import a specification, a policy or both, or preview that. Changing a policy needs access-admin.',
  access: ownersAndAccessAdmins,
  carriesFiles: true,
  input: z.object({
    /** Left out, they are taken from the specification's title and version. */
    apiId: identifier.optional(),
    apiVersion: identifier.optional(),
    /** Used only if the API is new. */
    apiName: requiredText().optional(),
    files: z.array(textFile).min(1, 'Add a file.').max(50, 'Import at most 50 files at once.'),
    basePath: policyText().optional(),
    /** Move row rules before column rules. */
    reorder: z.boolean().default(false),
    dryRun: z.boolean().default(false),
    /** The preview's digest. The import is refused if it would now do something else. */
    digest: z.string().optional(),
  }),
  output: versionRef.extend({
    apiName: z.string(),
    newApi: z.boolean(),
    newVersion: z.boolean(),
    files: z.array(z.object({ name: z.string(), kind: z.custom<FileKind>() })),
    basePath: z.string(),
    /** Absent when the version has no specification. */
    declaredBasePath: z.string().optional(),
    added: z.int(),
    changed: z.int(),
    retired: z.int(),
    unchanged: z.int(),
    endpoints: z.array(z.custom<EndpointChange>()),
    /** Changes to settings and rule bodies, and what the import does to access. */
    changes: z.array(change),
    newRules: z.array(z.string()),
    newHolders: z.array(z.object({ dimension: z.string(), name: z.string() })),
    conversions: z.array(z.custom<Conversion>()),
    findings,
    digest: z.string(),
  }),
});
