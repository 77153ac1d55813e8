import { z } from 'zod';
import { identifier, text } from '@/lib/contracts/fields';
import { ownedFamily, recordFamily } from './family';
import * as field from './fields';
import { getDeploymentInstanceLabel, getDeploymentRevisionLabel } from './labels';

const madeId = z.guid();
// With a name and a position, two of these must fit in one entry of an index.
const shortText = text(100).trim();

const api = ownedFamily(
  {
    name: 'service/Api',
    noun: 'API',
    id: { apiId: identifier },
    title: 'apiName',
    fields: { apiName: field.name(), apiId: field.chosenId('card-payments'), apiDesc: field.description },
    derived: {
      /** Newest first. `endpoints` leaves out the retired ones. */
      versions: z.array(z.object({ apiVersion: z.string(), endpoints: z.int() })),
    },
  },
  { class: 'owned', entity: 'api', alsoAccessAdmin: true },
);

const app = ownedFamily(
  {
    name: 'client/App',
    noun: 'client app',
    id: { appId: identifier },
    title: 'appName',
    fields: {
      appName: field.name('Mobile banking'),
      appId: field.chosenId('mobile-banking'),
      appDesc: field.description,
    },
    derived: { tokens: z.int() },
  },
  { class: 'owned', entity: 'app' },
);

const instance = ownedFamily(
  {
    name: 'instance/Instance',
    noun: 'instance',
    id: { instanceId: madeId },
    title: 'instanceName',
    fields: {
      instanceName: field.name('Edge gateway'),
      serviceId: field.line({ label: 'Service id', mono: true, placeholder: 'com.example.gateway-1.0.0' }),
      environment: field.line({ label: 'Environment', placeholder: 'production' }),
      envTag: field.line({ label: 'Environment tag', mono: true, placeholder: 'prod-eu' }),
      productVersionId: field.line({ label: 'Product version', placeholder: 'light-gateway 2.3' }),
      instanceDesc: field.description,
    },
    derived: { deployments: z.int() },
  },
  { class: 'owned', entity: 'instance' },
);

const workflow = ownedFamily(
  {
    name: 'workflow/WfDefinition',
    noun: 'workflow',
    id: { wfDefId: madeId },
    title: 'name',
    fields: {
      name: field.name('approve-offer'),
      namespace: field.line({ label: 'Namespace', mono: true, placeholder: 'offers' }, shortText),
      version: field.line({ label: 'Version', mono: true, initial: '1.0.0' }, shortText),
      definition: field.document({ label: 'Definition', hint: 'YAML or JSON.' }, 'yaml'),
    },
    derived: {},
  },
  { class: 'owned', entity: 'workflow' },
);

const schema = ownedFamily(
  {
    name: 'schema/Schema',
    noun: 'schema',
    id: { schemaId: identifier },
    title: 'schemaName',
    fields: {
      schemaName: field.name('Offer'),
      schemaId: field.chosenId('offer'),
      schemaVersion: field.line({ label: 'Version', mono: true, initial: '1.0.0' }),
      schemaType: field.line({ label: 'Type', placeholder: 'JSON Schema' }),
      specVersion: field.line({ label: 'Specification version', mono: true, placeholder: '2020-12' }),
      schemaSource: field.line({ label: 'Source', placeholder: 'Offers API' }),
      schemaBody: field.document({ label: 'Body', hint: 'JSON.' }, 'json'),
    },
    derived: {},
  },
  { class: 'owned', entity: 'schema' },
);

const schedule = ownedFamily(
  {
    name: 'schedule/Schedule',
    noun: 'schedule',
    id: { scheduleId: madeId },
    title: 'scheduleName',
    fields: {
      scheduleName: field.name('Expire offers'),
      startTs: field.time({ label: 'Starts' }),
      frequencyTime: field.wholeNumber({ label: 'Every', initial: '1' }),
      frequencyUnit: field.choice({ label: 'Unit', initial: 'DAYS' }, ['SECONDS', 'MINUTES', 'HOURS', 'DAYS']),
      eventTopic: field.line({ label: 'Event topic', mono: true, placeholder: 'offers' }),
      eventType: field.line({ label: 'Event type', mono: true, placeholder: 'OffersExpired' }),
      eventData: field.optionalDocument({ label: 'Event data', hint: 'JSON.' }, 'json'),
    },
    derived: {},
  },
  { class: 'owned', entity: 'schedule' },
);

const deployment = recordFamily(
  {
    name: 'deployment/Deployment',
    noun: 'deployment',
    id: { deploymentId: madeId },
    title: 'instanceName',
    fields: {
      deploymentInstanceId: field.idReference({ label: 'Instance' }, getDeploymentInstanceLabel, 'instanceName'),
      revision: field.revisionReference({ label: 'Revision' }, getDeploymentRevisionLabel),
      deploymentType: field.line({ label: 'Type', placeholder: 'Canary' }),
      deploymentStatus: field.line({ label: 'Status', placeholder: 'Running' }),
      scheduleTs: field.time({ label: 'Planned for' }),
    },
    derived: { instanceName: z.string(), revisionMessage: z.string(), pinned: z.boolean() },
    searched: ['instanceName'],
  },
  { class: 'entity-admin', entity: 'deployment' },
);

// An address is listed and audited, so it must not carry a password.
const address = text(2000)
  .trim()
  .refine((url) => url === '' || (URL.canParse(url) && url.includes('://')), 'Use a full address, with its scheme.')
  .refine((url) => !/\/\/[^/?#]*@/.test(url), 'Put the user name and password under Credentials.');

const platform = recordFamily(
  {
    name: 'deployment/Platform',
    noun: 'platform',
    id: { platformId: madeId },
    title: 'platformName',
    fields: {
      platformName: field.name('Shared cluster'),
      platformVersion: field.line({ label: 'Version', mono: true }),
      clientType: field.line({ label: 'Client type', placeholder: 'Kubernetes' }),
      clientUrl: field.line({ label: 'Client URL', mono: true, placeholder: 'https://cluster.example.com' }, address),
      handlerClass: field.line({ label: 'Handler class', mono: true }),
      credentials: field.secret({
        label: 'Credentials',
        hint: 'Once saved, they are never shown. Left blank, the saved ones stay.',
      }),
    },
    derived: { hasCredentials: z.boolean() },
  },
  { class: 'admin', entity: 'platform' },
);

export const ownedRecords = { api, app, instance, workflow, schema, schedule };
export const records = { ...ownedRecords, deployment, platform };
