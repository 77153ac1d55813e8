import type { DecisionEvent, Logger } from '@/lib/enforce/types';
import { endpointRecord } from '@/lib/policy/distribution/record';
import { writeLogged } from '@/lib/policy/distribution/record-json';
import { REPORT_PATH, type ReportReceipt } from '@/lib/policy/distribution/report';
import type { LogSettings } from '@/lib/policy/distribution/types';
import { type Batch, type BufferLimits, createBuffer } from './buffer';

interface SenderOptions {
  /** The portal's address. */
  url: string | URL;
  token: string;
  apiId: string;
  apiVersion: string;
  instance?: string;
  /** Give the same object for as long as the settings are the same. */
  settings: () => LogSettings;
  logger: Logger;
  limits?: BufferLimits;
  /** How long a record waits for others to join its batch, and the first pause after a failure. */
  waitMs?: number;
}

const defaultLimits: BufferLimits = { records: 50_000, bytes: 16 * 1024 * 1024 };
const LONGEST_PAUSE_MS = 30_000;
const REPLY_MS = 10_000;
const CLOSE_MS = 3000;

/** The portal would answer the same to this batch every time. */
const isFinal = (status: number) => status === 400 || status === 413;

/** Sends decisions to the portal in batches. When the buffer is full, new ones are dropped and counted. */
export function createDecisionSender(options: SenderOptions) {
  const { token, apiId, apiVersion, instance, settings, logger, limits = defaultLimits, waitMs = 500 } = options;
  const address = `${options.url}`.replace(/\/+$/, '') + REPORT_PATH;
  const opening = Buffer.from(`{"instance":${JSON.stringify(instance ?? '')},"records":[`);
  const buffer = createBuffer(limits);
  let [sent, dropped, droppedAndTold, failures] = [0, 0, 0, 0];
  let timer: NodeJS.Timeout | undefined;
  let sending: Promise<void> | undefined;
  let closing: Promise<void> | undefined;
  let inFlight: AbortController | undefined;
  let gaveUp = false;

  async function post({ bytes, count }: Batch): Promise<ReportReceipt> {
    const request = new AbortController();
    const deadline = setTimeout(() => request.abort(), REPLY_MS).unref();
    inFlight = request;
    try {
      const response = await fetch(address, {
        method: 'POST',
        headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
        body: Buffer.concat([opening, bytes, Buffer.from(']}')]),
        redirect: 'manual',
        signal: request.signal,
      });
      const text = await response.text();
      const problem = `The portal answered ${response.status}.`;
      if (isFinal(response.status)) return { accepted: 0, refused: count, problem };
      const receipt: ReportReceipt | undefined = response.status === 202 ? JSON.parse(text) : undefined;
      if (receipt && receipt.accepted + receipt.refused === count) return receipt;
      throw Object.assign(new Error(problem), { status: response.status });
    } finally {
      clearTimeout(deadline);
    }
  }

  /** Sends what waits now. What arrives meanwhile goes too only if it fills a batch. */
  async function send() {
    try {
      for (let batch = buffer.oldest(); batch && !gaveUp; ) {
        const { accepted, refused, problem } = await post(batch);
        buffer.removeOldest();
        [sent, dropped] = [sent + accepted, dropped + refused];
        if (refused > 0) logger.warn({ refused, problem }, 'The portal refused some decisions');
        batch = closing || buffer.hasFullBatch() ? buffer.oldest() : undefined;
      }
      if (failures > 0) logger.info({}, 'Decisions reach the portal again');
      failures = 0;
    } catch (error) {
      // An error's own text may quote the token.
      const { status } = error as { status?: number };
      if (failures++ === 0) logger.warn({ status }, 'Decisions cannot be sent to the portal, so they wait in a buffer');
    }
  }

  function tellOfDrops() {
    if (dropped > droppedAndTold)
      logger.warn({ dropped: dropped - droppedAndTold }, 'Decisions were left out of the log');
    droppedAndTold = dropped;
  }

  function sendNow() {
    clearTimeout(timer);
    timer = undefined;
    sending = send().then(() => {
      sending = undefined;
      tellOfDrops();
      schedule();
    });
  }

  function schedule() {
    if (timer || sending || closing || buffer.count() === 0) return;
    // Spread out, so that gateways do not all return to a restarted portal at once.
    const pause =
      failures === 0 ? waitMs : Math.min(waitMs * 2 ** failures, LONGEST_PAUSE_MS) * (1 - Math.random() / 2);
    timer = setTimeout(sendNow, pause).unref();
  }

  async function finish() {
    clearTimeout(timer);
    const deadline = setTimeout(() => {
      gaveUp = true;
      inFlight?.abort();
    }, CLOSE_MS);
    await sending;
    await send();
    clearTimeout(deadline);
    dropped += buffer.count();
    while (buffer.oldest()) buffer.removeOldest();
    tellOfDrops();
  }

  return {
    /** Returns at once, and never throws. */
    record({ active, question, decision, filterError }: DecisionEvent): void {
      try {
        const current = settings();
        if (!current.enabled || 'check' in question) return;
        if (closing || buffer.isFull()) dropped += 1;
        else {
          const { revision, document } = active;
          const occasion = { at: Date.now(), revision, apiId, apiVersion, document, settings: current, filterError };
          buffer.add(writeLogged(endpointRecord(question, decision, occasion)));
          schedule();
        }
      } catch {
        dropped += 1;
      }
    },

    counts: () => ({ sent, dropped, waiting: buffer.count() }),

    /** Sends what is left, for a few seconds at most. The rest counts as dropped. */
    close: (): Promise<void> => (closing ??= finish()),
  };
}
