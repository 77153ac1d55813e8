import { page } from '@/lib/contracts/page';
import { records } from './kinds';

const recordPage = (entity: keyof typeof records, title: string) =>
  page(`${entity}-admin`, `/${entity}s`, title, records[entity].list, records[entity].create);

export const recordPages = {
  apps: recordPage('app', 'Client apps'),
  instances: recordPage('instance', 'Instances'),
  workflows: recordPage('workflow', 'Workflows'),
  schemas: recordPage('schema', 'Schemas'),
  schedules: recordPage('schedule', 'Schedules'),
  deployments: recordPage('deployment', 'Deployments'),
  platforms: recordPage('platform', 'Platforms'),
};
