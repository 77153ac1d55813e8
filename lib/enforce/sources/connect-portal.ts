import { setTimeout as sleep } from 'node:timers/promises';
import { createDecisionSender } from '@/lib/enforce/decisions/sender';
import type { LivePolicy, Logger } from '@/lib/enforce/types';
import type { Problem } from '@/lib/policy/distribution/pull';
import type { LogSettings } from '@/lib/policy/distribution/types';
import { messageOf } from '@/lib/policy/text';
import { activate } from './activate';
import { readBundle } from './bundle';
import { diskCopy } from './disk-copy';
import { createHeartbeat } from './heartbeat';
import { createHolder, problemsOf } from './holder';
import { type PortalAddress, portalClient } from './portal-client';

export interface PortalOptions extends PortalAddress {
  /** Where to keep a copy of the policy, for starting while the portal is down. */
  cacheDir?: string;
  logger?: Logger;
}

const badBundle = { code: 'bad-bundle', advice: "Check the portal's address, and run the same version as it does." };
const LAST_REPORT_MS = 1000;

/** From a tenth of a second up to five, spread out so that a fleet does not come back all at once. */
const backoffMs = (failures: number) => Math.min(5000, 100 * 2 ** failures) * (0.5 + Math.random() / 2);

/** The policy that a portal publishes for one API version. Decisions and status go back to it. */
export function connectPortal({ cacheDir, logger = console, ...given }: PortalOptions): LivePolicy {
  const client = portalClient(given);
  const { url, apiId, apiVersion, instance } = client.address;
  // Instances may be pinned apart, so each name has its own copy. The default name changes with each container.
  const copy = cacheDir ? diskCopy(cacheDir, { url, apiId, apiVersion, instance: given.instance }) : undefined;
  const holder = createHolder(logger);
  const closing = new AbortController();
  const { signal } = closing;
  let log: LogSettings = { enabled: false, claims: [], withheldClaims: [] };
  let tag: string | undefined;
  let trouble: Problem | undefined;
  let fromDisk = false;

  const sender = createDecisionSender({ ...client.address, settings: () => log, logger });
  function facts() {
    const { errors, ...held } = holder.facts();
    return { ...held, errors: trouble ? [trouble, ...errors] : errors, decisions: sender.counts() };
  }
  const heartbeat = createHeartbeat(
    (stopped) =>
      client.report({ ...facts(), instance, apiId, apiVersion, stopped }, stopped ? LAST_REPORT_MS : undefined),
    logger,
  );

  /** Whether the portal's word was taken, which may be that there is no policy. */
  function apply(body: string): boolean {
    try {
      const bundle = readBundle(body, apiId, apiVersion);
      if ('absent' in bundle) {
        const api = `${apiId}@${apiVersion}`;
        const message = bundle.revision ? `Revision ${bundle.revision} has no ${api}.` : 'Nothing is published yet.';
        holder.withdraw({ code: 'not-published', message, advice: `Check the name ${api}, and publish it.` });
      } else {
        holder.swap(activate(bundle), bundle.grants);
        log = bundle.log;
      }
      return true;
    } catch (error) {
      holder.refuse(problemsOf(error, badBundle));
      return false;
    }
  }

  async function save(body: string) {
    await copy?.write(body).catch(async (error) => {
      logger.error({ reason: messageOf(error) }, 'The policy could not be saved, so a restart will need the portal.');
      // An older copy would bring back access that has since been taken away.
      await copy.remove().catch(() => {});
    });
  }

  async function restore() {
    const body = await copy?.read().catch((error) => {
      logger.error({ reason: messageOf(error) }, 'The copy of the policy on disk was not used.');
    });
    fromDisk = typeof body === 'string' && apply(body);
  }

  /** Whether the portal gave an answer that is worth waiting on. */
  async function pull(first = false): Promise<boolean> {
    const pulled = await client.pull(tag, !first && !trouble, signal);
    if (signal.aborted) return false;
    if ('problem' in pulled) {
      if (pulled.problem.code !== trouble?.code) logger.error(pulled.problem, 'No new policy can arrive.');
      trouble = pulled.problem;
      if (first && !pulled.refused) await restore();
      return false;
    }
    const recovered = trouble !== undefined;
    if (recovered) logger.info({}, 'The portal answers again.');
    trouble = undefined;
    if ('body' in pulled) {
      // A bad bundle's tag is kept too, or the same one would be fetched again without end.
      tag = pulled.tag;
      if (apply(pulled.body)) {
        fromDisk = false;
        await save(pulled.body);
      } else if (first) await restore();
    }
    if (recovered || 'body' in pulled) heartbeat.beat();
    return tag !== undefined;
  }

  async function follow(answered: boolean) {
    for (let failures = 0; !signal.aborted; answered = await pull()) {
      failures = answered ? 0 : failures + 1;
      // The short pause after an answer keeps a proxy that never holds a request from making this spin.
      await sleep(backoffMs(failures), undefined, { signal }).catch(() => {});
    }
  }

  const first = pull(true);
  const following = first.then(follow);
  let closed: Promise<void> | undefined;

  async function close() {
    closing.abort();
    await following;
    await sender.close();
    await heartbeat.close();
    await client.close();
  }

  return {
    ready: first.then(() => {}),
    current: holder.current,
    status: () => ({
      ...{ source: 'portal', api: `${apiId}@${apiVersion}`, instance },
      ...{ connected: tag !== undefined && !trouble, fromDisk, ...facts() },
    }),
    record: sender.record,
    close: () => (closed ??= close()),
  };
}
