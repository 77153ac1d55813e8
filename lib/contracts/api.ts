import { z } from 'zod';
import type { EndpointChange } from '@/lib/policy/draft/types';
import type { Conversion, FileKind } from '@/lib/policy/formats/types';
import { type Access, command, policyAccess, query } from './define';
import { aggregateVersion, identifier, nothing, policyText, requiredText, versionRef } from './fields';
import { listInput, listOutput } from './lists';
import { accessConfig, change, findings, textFile } from './policy-schemas';
import { records } from './records/kinds';

export const ownersAndAccessAdmins: Access = { class: 'owned', entity: 'api', alsoAccessAdmin: true };

export const { list: getApi, read: getFreshApi, create: createApi, update: updateApi, remove: deleteApi } = records.api;
export type ApiRow = z.output<typeof records.api.row>;

export const getApiVersion = query({
  name: 'service/getApiVersion',
  summary: 'List the versions of one API, or of all.',
  access: ownersAndAccessAdmins,
  input: listInput(['apiId', 'apiVersion']).extend(versionRef.partial().shape),
  output: listOutput(versionRef),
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
  summary: 'Delete a version from the draft. Deleting a policy with it needs access-admin as well.',
  access: deleteApi.access,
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
    /** Saved tests among the files. Each replaces the version's test of the same name. */
    tests: z.int(),
    newRules: z.array(z.string()),
    newHolders: z.array(z.object({ dimension: z.string(), name: z.string() })),
    conversions: z.array(z.custom<Conversion>()),
    findings,
    digest: z.string(),
  }),
});
