import { Pin } from 'lucide-react';
import type { Column } from '@/components/shared/data-table';
import type { recordIcons } from '@/components/shared/record-icons';
import { count } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import type { RecordKind, RecordRow } from '@/lib/contracts/records/family';
import { records } from '@/lib/contracts/records/kinds';

export type ListedEntity = keyof typeof recordIcons;

/** How one kind of record is listed. A column filter can take any field from a row, so no cell counts on one. */
export interface View {
  kind: RecordKind;
  description: string;
  /** The field shown under the name. */
  subtitle?: string;
  columns: Column<RecordRow>[];
  /** What stands in the way of deleting a row. */
  blocker?: (row: RecordRow) => string | undefined;
}

export const shown = (value: unknown) => String(value ?? '');

function plain({ fields }: RecordKind, ...names: string[]): Column<RecordRow>[] {
  return names.map((name) => ({
    header: fields[name]?.label ?? name,
    sortBy: name,
    cell: (row) => <span className={fields[name]?.mono && 'font-mono text-soft text-xs'}>{shown(row[name])}</span>,
  }));
}

const when = (header: string, name: string): Column<RecordRow> => ({
  header,
  sortBy: name,
  className: 'text-soft',
  cell: (row) =>
    row[name] ? new Date(shown(row[name])).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' }) : '',
});

function frequencyOf({ frequencyTime, frequencyUnit }: RecordRow) {
  if (typeof frequencyTime !== 'number' || !frequencyUnit) return '';
  const unit = shown(frequencyUnit).toLowerCase().slice(0, -1);
  return `Every ${frequencyTime === 1 ? unit : count(frequencyTime, unit)}`;
}

const { app, instance, workflow, schema, schedule, deployment, platform } = records;

export const views: Record<ListedEntity, View> = {
  app: {
    kind: app,
    description: 'A client app is a program that calls your APIs.',
    subtitle: 'appDesc',
    columns: plain(app, 'appId'),
    blocker: ({ tokens }) =>
      tokens ? `It has ${count(Number(tokens), 'service token')}, which must first be revoked.` : undefined,
  },
  instance: {
    kind: instance,
    description: 'An instance is a gateway or a service that enforces your policy.',
    subtitle: 'instanceDesc',
    columns: plain(instance, 'environment'),
    blocker: ({ deployments }) =>
      deployments
        ? `It has ${count(Number(deployments), 'deployment')}, which an administrator must first delete on the Deployments page.`
        : undefined,
  },
  workflow: {
    kind: workflow,
    description: 'A workflow is a definition in YAML or JSON. The portal checks and keeps it, and does not run it.',
    columns: plain(workflow, 'namespace', 'version'),
  },
  schema: {
    kind: schema,
    description: 'A schema is a JSON document that describes the shape of some data.',
    columns: plain(schema, 'schemaId', 'schemaVersion', 'schemaType'),
  },
  schedule: {
    kind: schedule,
    description: 'A schedule says how often an event is due. The portal checks and keeps it, and sends no events.',
    columns: [{ header: 'Frequency', cell: frequencyOf }, ...plain(schedule, 'eventType'), when('Starts', 'startTs')],
  },
  deployment: {
    kind: deployment,
    description:
      'A deployment records a published revision for an instance. Once an access admin pins it, the instance enforces that revision.',
    columns: [
      {
        header: 'Revision',
        sortBy: 'revision',
        cell: ({ revision, revisionMessage, pinned }) => (
          <span className="line-clamp-1">
            <span className="mr-2 tabular-nums">{shown(revision)}</span>
            {pinned === true && (
              <Badge tone="accent" icon={Pin} className="mr-2">
                Pinned
              </Badge>
            )}
            <span className="text-soft">{shown(revisionMessage)}</span>
          </span>
        ),
      },
      ...plain(deployment, 'deploymentType', 'deploymentStatus'),
      when('Planned for', 'scheduleTs'),
    ],
    blocker: ({ pinned }) => (pinned ? 'It is pinned, so an access admin must first unpin the instance.' : undefined),
  },
  platform: {
    kind: platform,
    description: 'A platform is infrastructure that all hosts share. Only a global administrator sees it.',
    columns: [
      ...plain(platform, 'platformVersion', 'clientType', 'clientUrl'),
      { header: 'Credentials', className: 'text-soft', cell: (row) => (row.hasCredentials ? 'Saved' : 'None') },
    ],
  },
};
