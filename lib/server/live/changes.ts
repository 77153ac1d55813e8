import { EventEmitter, once } from 'node:events';

/** A write on another replica is seen this late at most. */
export const MAX_AGE_MS = 1000;

interface Entry<T> {
  /** How many commands there had been when it was read. */
  count: number;
  until: number;
  value: Promise<T>;
  isRenewing?: true;
}

export type Changes = ReturnType<typeof createChanges>;

/** Tells what is served from memory that a command has been committed. */
export function createChanges() {
  const emitter = new EventEmitter().setMaxListeners(0);
  let count = 0;
  let stopping = false;

  return {
    /** The dispatcher calls this after each command, before it answers. */
    announce(hostId: string) {
      count += 1;
      emitter.emit(hostId);
    },

    /** Wakes all who wait, so that they answer and the server can stop. */
    stop() {
      stopping = true;
      for (const hostId of emitter.eventNames()) if (hostId !== 'error') emitter.emit(hostId);
    },

    isStopping: () => stopping,

    /** Resolves at the host's next command, or when it is time to look for one on another replica. */
    async next(hostId: string): Promise<void> {
      await once(emitter, hostId, { signal: AbortSignal.timeout(MAX_AGE_MS) }).catch(() => {});
    },

    /**
     * Keeps what `load` gives for each key until the next command in any host, since accounts and engines span hosts.
     * `load` should be a cheap read. It gets its last result, to reuse what was costly to build. A value that is in use
     * is renewed ahead of time, so that requests do not wait for a database that is busy with the decision log.
     */
    cached<T>(load: (key: string, last?: T) => Promise<T>, maxKeys = 10_000): (key: string) => Promise<T> {
      const entries = new Map<string, Entry<T>>();

      async function renew(key: string, known: Entry<T>, now: number) {
        known.isRenewing = true;
        const value = await load(key, await known.value);
        if (entries.get(key) !== known) return;
        entries.set(key, { count: known.count, until: now + MAX_AGE_MS, value: Promise.resolve(value) });
      }

      return (key) => {
        const known = entries.get(key);
        const now = performance.now();
        if (known?.count === count && now < known.until) {
          // If it fails, the entry runs out, and the next reader gets the error.
          if (now > known.until - MAX_AGE_MS / 2 && !known.isRenewing) renew(key, known, now).catch(() => {});
          return known.value;
        }
        const value = Promise.resolve(known?.value).then(
          (last) => load(key, last),
          () => load(key),
        );
        entries.delete(key);
        entries.set(key, { count, until: now + MAX_AGE_MS, value });
        for (const oldest of entries.keys()) {
          if (entries.size <= maxKeys) break;
          entries.delete(oldest);
        }
        return value;
      };
    },
  };
}
