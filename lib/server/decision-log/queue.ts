import { portalError } from '@/lib/contracts/errors';
import { logFailure } from '@/lib/server/log';

/** A row is written this long after it came, unless the database is behind. */
export const LINGER_MS = 200;
const LONGEST_PAUSE_MS = 5000;
const BATCH = { rows: 2000, size: 2_000_000 };
/** What holding a row costs besides its characters. */
const OVERHEAD = 40;

interface HostRows {
  rows: string[];
  size: number;
  /** How many of its rows are in the database. */
  written: number;
  waiters: { until: number; resolve(): void; reject(error: unknown): void }[];
}

const sizeOf = (rows: readonly string[]) => rows.reduce((sum, row) => sum + row.length + OVERHEAD, 0);

function nextBatch({ rows }: HostRows): string[] {
  let [count, size] = [0, 0];
  while (count < rows.length && count < BATCH.rows && size < BATCH.size) size += rows[count++]?.length ?? 0;
  return rows.slice(0, count);
}

/** Rows that wait for the database, within `capacity` characters. Hosts take turns, a batch each. */
export function createQueue(write: (hostId: string, rows: string[]) => Promise<void>, capacity = 48_000_000) {
  const hosts = new Map<string, HostRows>();
  let [size, failures] = [0, 0];
  let timer: NodeJS.Timeout | undefined;
  let [writing, closed] = [false, false];

  async function writeBatch(hostId: string, host: HostRows) {
    const batch = nextBatch(host);
    try {
      await write(hostId, batch);
    } catch (error) {
      if (failures++ === 0) logFailure(error, 'Writing the decision log');
      const failure = portalError('unreachable', 'The decision log cannot be written just now. Try again shortly.');
      for (const { reject } of host.waiters.splice(0)) reject(failure);
      return false;
    }
    const freed = sizeOf(batch);
    host.rows.splice(0, batch.length);
    host.written += batch.length;
    host.size -= freed;
    size -= freed;
    while (host.waiters[0] && host.waiters[0].until <= host.written) host.waiters.shift()?.resolve();
    if (host.rows.length === 0) hosts.delete(hostId);
    return true;
  }

  async function writeRound() {
    clearTimeout(timer);
    timer = undefined;
    writing = true;
    let wroteAll = true;
    for (const [hostId, host] of [...hosts]) wroteAll = (await writeBatch(hostId, host)) && wroteAll;
    if (wroteAll) failures = 0;
    writing = false;
    const isPressing = ({ rows, waiters }: HostRows) => waiters.length > 0 || (wroteAll && rows.length >= BATCH.rows);
    if ([...hosts.values()].some(isPressing)) void writeRound();
    else schedule();
  }

  function schedule() {
    if (timer || writing || closed || hosts.size === 0) return;
    timer = setTimeout(writeRound, Math.min(LINGER_MS * 2 ** failures, LONGEST_PAUSE_MS)).unref();
  }

  /** Resolves when the rows that wait now are written, however many come after them. It rejects if a write fails. */
  async function flush(hostId?: string): Promise<void> {
    const waited = hostId === undefined ? [...hosts.values()] : [hosts.get(hostId) ?? []].flat();
    const written = waited.map(
      (host) =>
        new Promise<void>((resolve, reject) => {
          host.waiters.push({ until: host.written + host.rows.length, resolve, reject });
        }),
    );
    if (waited.length > 0 && !writing) void writeRound();
    await Promise.all(written);
  }

  return {
    /** Takes all of the rows or none. A host may hold only as much as it leaves free, so it cannot shut others out. */
    add(hostId: string, rows: readonly string[]): boolean {
      const host = hosts.get(hostId) ?? { rows: [], size: 0, written: 0, waiters: [] };
      const added = sizeOf(rows);
      if (closed || host.size + added > capacity - size - added) return false;
      if (rows.length === 0) return true;
      for (const row of rows) host.rows.push(row);
      host.size += added;
      size += added;
      hosts.set(hostId, host);
      schedule();
      return true;
    },

    flush,

    fullness: () => size / capacity,

    async close() {
      closed = true;
      clearTimeout(timer);
      await flush().catch((error) => logFailure(error, 'Writing the last decisions'));
    },
  };
}
