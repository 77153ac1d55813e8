import type { OwnedKind, RecordKind, Values } from '@/lib/contracts/records/family';
import { records } from '@/lib/contracts/records/kinds';
import { getDeploymentRevisionLabel } from '@/lib/contracts/records/labels';
import type { Caller } from '@/lib/server/auth/caller';
import type { Dispatcher } from '@/lib/server/rpc/dispatcher';

const { app, instance, workflow, schema, schedule, deployment, platform } = records;
const [user, acme, globex] = ['user@acme.test', 'host-admin@acme.test', 'host-admin@globex.test'];
const team = { ownerPositionId: 'offers-team' };

const steps = (...names: string[]) => `steps:\n${names.map((name) => `  - name: ${name}\n`).join('')}`;
const json = (value: object) => `${JSON.stringify(value, null, 2)}\n`;
const schemaOf = (schemaName: string, properties: object) => ({
  schemaId: schemaName.toLowerCase(),
  schemaName,
  schemaVersion: '1.0.0',
  schemaType: 'JSON Schema',
  schemaBody: json({ type: 'object', properties }),
});
const every = (frequencyTime: number, frequencyUnit: string, eventTopic: string, eventType: string) => ({
  frequencyTime,
  frequencyUnit,
  eventTopic,
  eventType,
});

const owned: [RecordKind, maker: string, Values][] = [
  [app, user, { appId: 'teller-desk', appName: 'Teller desk', appDesc: 'What tellers use at the counter.' }],
  [app, user, { appId: 'offers-web', appName: 'Offers website', appDesc: 'Shows live offers.', ...team }],
  [app, acme, { appId: 'mobile-banking', appName: 'Mobile banking', appDesc: "The customers' app." }],
  [app, globex, { appId: 'driver-app', appName: 'Driver app', appDesc: 'Runs in the cab.' }],
  [instance, user, { instanceName: 'Offers staging', serviceId: 'com.acme.offers', environment: 'staging', ...team }],
  [instance, acme, { instanceName: 'Edge gateway', serviceId: 'com.acme.gateway', environment: 'production' }],
  [instance, globex, { instanceName: 'Depot gateway', serviceId: 'com.globex.gateway', environment: 'production' }],
  [workflow, user, { name: 'approve-offer', version: '1.0.0', definition: steps('price', 'review'), ...team }],
  [workflow, acme, { name: 'open-account', version: '2.1.0', definition: steps('identify', 'open', 'welcome') }],
  [schema, user, { ...schemaOf('Offer', { offerId: { type: 'string' }, active: { type: 'boolean' } }), ...team }],
  [schema, globex, schemaOf('Shipment', { shipmentId: { type: 'string' } })],
  [schedule, user, { scheduleName: 'Expire offers', ...every(1, 'HOURS', 'offers', 'OffersExpired') }],
  [schedule, acme, { scheduleName: 'Pay interest', ...every(1, 'DAYS', 'accounts', 'InterestDue') }],
  [platform, 'admin@demo.test', { platformName: 'Shared cluster', platformVersion: '1.34', clientType: 'Kubernetes' }],
];

const unowned: [OwnedKind, Values][] = [
  [app, { appId: 'branch-kiosk', appName: 'Branch kiosk', appDesc: 'Its owner has left.' }],
  [schema, schemaOf('Statement', { balance: { type: 'number' } })],
];

/** Records of each kind: a user's, a position's, an administrator's and nobody's. Each tenant has published by now. */
export async function fillRecords({ call }: Dispatcher, callerOf: (email: string) => Promise<Caller>): Promise<void> {
  // A first start that was cut short may have made some of them already.
  async function ensure(kind: RecordKind, caller: Caller, values: Values) {
    const { items } = await call(caller, kind.list, { filters: [{ id: kind.title, value: values[kind.title] }] });
    return items[0] ?? call(caller, kind.create, values);
  }

  for (const [kind, email, values] of owned) {
    const caller = await callerOf(email);
    const { instanceId, instanceName } = await ensure(kind, caller, values);
    if (kind !== instance || email === user) continue;
    const [latest] = (await call(caller, getDeploymentRevisionLabel, { limit: 1 })).items;
    const running = { deploymentInstanceId: instanceId, revision: Number(latest?.id), deploymentStatus: 'Running' };
    await ensure(deployment, caller, { instanceName, ...running });
  }
  const admin = await callerOf(acme);
  for (const [kind, values] of unowned) {
    const row = await ensure(kind, admin, values);
    if (row.ownerUserId) await call(admin, kind.clear, row);
  }
}
