import {
  createEngine,
  deleteEngine,
  type EngineRow,
  getEngine,
  getEngineLabel,
  updateEngine,
} from '@/lib/contracts/engines/registry';
import { fieldError } from '@/lib/contracts/errors';
import { isPlainLoopback } from '@/lib/contracts/sso/providers';
import { requireCurrent } from '@/lib/server/policy-store/checks';
import type { Store } from '@/lib/server/policy-store/store';
import { answer, perform } from '@/lib/server/rpc/handler';

const settingsOf = ({ kind, url, description, timeoutMs, hasSecret }: EngineRow) => ({
  ...{ kind, url, description, timeoutMs, hasSecret },
});

function requirePrivate(address: string) {
  const url = new URL(address);
  if (url.protocol === 'https:' || isPlainLoopback(url)) return;
  throw fieldError('url', 'Use https. A secret is sent over plain http only on loopback.');
}

async function current(store: Store, engineId: string, aggregateVersion: number) {
  const engine = await store.engines.hold(engineId);
  requireCurrent(engine, aggregateVersion, `the engine "${engineId}"`);
  return engine;
}

export const registryHandlers = [
  answer(getEngine, (input, { store }) => store.engines.list(input)),

  answer(getEngineLabel, (input, { store }) => store.engines.labels(input)),

  perform(createEngine, async ({ secret, ...settings }, { store }) => {
    if (secret) requirePrivate(settings.url);
    const result = await store.engines.create(settings, secret || null);
    return { result, audit: { entityId: result.engineId, after: settingsOf(result) } };
  }),

  perform(updateEngine, async ({ secret, removeSecret, aggregateVersion, ...settings }, { store }) => {
    const was = await current(store, settings.engineId, aggregateVersion);
    if (secret && removeSecret) throw fieldError('secret', 'Give a new secret or remove the stored one, not both.');
    if (secret) requirePrivate(settings.url);
    // Pointing an engine at another server must not be a way to read its secret.
    if (was.hasSecret && !secret && !removeSecret && new URL(settings.url).origin !== new URL(was.url).origin) {
      throw fieldError('secret', 'Enter the secret for the new server, or remove the stored one.');
    }
    const result = await store.engines.update(settings, removeSecret ? null : secret || undefined);
    const after = { ...settingsOf(result), ...(secret && { secretChanged: true }) };
    return { result, audit: { entityId: result.engineId, before: settingsOf(was), after } };
  }),

  perform(deleteEngine, async ({ engineId, aggregateVersion }, { store }) => {
    const was = await current(store, engineId, aggregateVersion);
    await store.engines.remove(engineId);
    return { result: {}, audit: { entityId: engineId, before: { ...settingsOf(was), policies: was.policies } } };
  }),
];
