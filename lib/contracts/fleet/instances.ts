import { z } from 'zod';
import { type Access, command, query } from '@/lib/contracts/define';
import { nothing, revisionNumber, text, timestamp, versionRef } from '@/lib/contracts/fields';
import { listOutput } from '@/lib/contracts/lists';
import { records } from '@/lib/contracts/records/kinds';

const count = z.int().min(0);
// What an instance says is cut to size, since refusing it would hide the fault that it reports.
const said = z.string().overwrite((value) => value.slice(0, 500));

export const reportedFacts = z.object({
  enabled: z.boolean(),
  rulesLoaded: z.boolean(),
  ruleBodies: count,
  endpointMappings: count,
  lastReload: z.object({ status: z.enum(['ok', 'failed']), at: timestamp }).optional(),
  errors: z.array(z.object({ code: said, message: said, advice: said, place: said.optional() })).max(25),
  decisions: z.object({ sent: count, dropped: count, waiting: count }),
});

/** From the worst to the best. */
export const instanceStates = ['silent', 'failing', 'lagging', 'current', 'stopped', 'never'] as const;
export type InstanceState = (typeof instanceStates)[number];

const report = versionRef.extend({
  ...reportedFacts.shape,
  revision: z.int().nullable(),
  seenAt: timestamp,
  state: z.enum(instanceStates),
});
export type InstanceReportRow = z.output<typeof report>;

const instanceStatus = records.instance.row.extend({
  /** The worst of its reports'. */
  state: z.enum(instanceStates),
  pinnedRevision: z.int().nullable(),
  /** One for each API version that it guards. */
  reports: z.array(report),
});
export type InstanceStatus = z.output<typeof instanceStatus>;

const watchers: Access = { class: 'owned', entity: 'instance', alsoAccessAdmin: true };
const pinners: Access = { class: 'access-admin', entity: 'deployment', fixed: true };

export const getInstanceStatus = query({
  name: 'instance/getInstanceStatus',
  summary: 'List instances with what each last reported, or only those that lag or have one name.',
  access: watchers,
  input: records.instance.list.input.extend({
    lagging: z.boolean().optional(),
    instanceName: text().optional(),
  }),
  output: listOutput(instanceStatus).extend({ publishedRevision: z.int().nullable() }),
});

export const pinInstance = command({
  name: 'deployment/pinInstance',
  summary: 'Serve an instance one revision, whatever is published, and record that as a deployment.',
  access: pinners,
  input: z.object({ instanceId: z.guid(), revision: revisionNumber }),
  output: z.object({ deploymentId: z.string() }),
});

export const unpinInstance = command({
  name: 'deployment/unpinInstance',
  summary: 'Let an instance follow the published revision again.',
  access: pinners,
  input: z.object({ instanceId: z.guid() }),
  output: nothing,
});
