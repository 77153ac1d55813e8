import type { Logger } from '@/lib/enforce/types';
import { HEARTBEAT_MS } from '@/lib/policy/distribution/pull';
import { messageOf } from '@/lib/policy/text';

/** Sends a report now and then, and on request. They go one at a time, so the last to arrive is the newest. */
export function createHeartbeat(send: (stopped: boolean) => Promise<void>, logger: Logger) {
  let queue = Promise.resolve();
  let queued = false;
  let stopped = false;
  let failing = false;

  function beat() {
    if (queued) return;
    queued = true;
    queue = queue.then(async () => {
      queued = false;
      try {
        await send(stopped);
        failing = false;
      } catch (error) {
        if (!failing) logger.warn({ reason: messageOf(error) }, 'The status could not be reported to the portal.');
        failing = true;
      }
    });
  }

  const timer = setInterval(beat, HEARTBEAT_MS).unref();
  return {
    beat,
    async close() {
      clearInterval(timer);
      stopped = true;
      beat();
      await queue;
    },
  };
}
