import { once } from 'node:events';
import { join } from 'node:path';
import { Duplex } from 'node:stream';
import { Worker } from 'node:worker_threads';
import pg from 'pg';
import { TurnTakingClient } from './client';
import { startUpkeep } from './upkeep';

const TERMINATE = 0x58;

export const folderIn = (dataDir: string) => join(dataDir, 'database');

type Exchange = (bytes: Uint8Array | null) => Promise<Uint8Array>;

/** Stands in for the socket that `pg` would open, and passes its messages to the worker. */
function socketTo(exchange: Exchange): Duplex {
  const socket = new Duplex({
    read() {},
    writev(parts, done) {
      const bytes = Buffer.concat(parts.map(({ chunk }) => chunk));
      // The one backend outlives its connections, so it never hears that one has ended.
      const reply = bytes[0] === TERMINATE ? Promise.resolve(null) : exchange(bytes);
      reply.then((answer) => {
        socket.push(answer);
        done();
      }, done);
    },
  });
  const connect = () => process.nextTick(() => socket.emit('connect'));
  return Object.assign(socket, { connect, setNoDelay() {}, ref() {}, unref() {} });
}

/** Starts PGlite in a worker thread, because it blocks the thread that it runs on, and puts it behind a `pg` pool. */
export async function openEmbedded(dataDir: string) {
  const worker = new Worker(new URL('./pglite-worker.js', import.meta.url), { workerData: folderIn(dataDir) });
  await once(worker, 'message');

  const exchange: Exchange = async (bytes) => {
    worker.postMessage(bytes);
    return (await once(worker, 'message'))[0];
  };
  const pool = new pg.Pool({
    Client: TurnTakingClient,
    stream: () => socketTo(exchange),
    max: 1,
    idleTimeoutMillis: 0,
    ssl: false,
    user: 'postgres',
    // A connection that broke may have left the shared backend inside a transaction.
    onConnect: (client) => client.query('ROLLBACK; SET TIME ZONE UTC'),
  });

  const stopUpkeep = await startUpkeep(pool);

  async function close() {
    await stopUpkeep();
    await pool.end();
    await exchange(null);
    await worker.terminate();
  }
  return { pool, close };
}
