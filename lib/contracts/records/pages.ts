import { page } from '@/lib/contracts/page';
import { isOwned, type RecordKind } from './family';
import { records } from './kinds';

export const writesOf = (kind: RecordKind) => [
  kind.create,
  kind.update,
  kind.remove,
  ...(isOwned(kind) ? [kind.transfer, kind.clear] : []),
];

const recordPage = (entity: keyof typeof records, title: string) =>
  page(`${entity}-admin`, `/${entity}s`, title, records[entity].list, ...writesOf(records[entity]));

export const recordPages = {
  apps: recordPage('app', 'Client apps'),
  instances: recordPage('instance', 'Instances'),
  workflows: recordPage('workflow', 'Workflows'),
  schemas: recordPage('schema', 'Schemas'),
  schedules: recordPage('schedule', 'Schedules'),
  deployments: recordPage('deployment', 'Deployments'),
  platforms: recordPage('platform', 'Platforms'),
};
