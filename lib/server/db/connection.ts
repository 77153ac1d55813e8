import pg from 'pg';
import { logFailure } from '@/lib/server/log';
import { TurnTakingClient } from './client';
import { openEmbedded } from './embedded';
import { lockFolder } from './folder-lock';

/** PostgreSQL if there is a URL, and otherwise the embedded database in the data folder. */
export interface Place {
  url?: string;
  dataDir: string;
}

export interface Connection {
  pool: pg.Pool;
  /** On PostgreSQL it has a connection of its own, or mere load would take every replica out of service. */
  answers(): Promise<boolean>;
  close(): Promise<void>;
}

export const LONGEST_TRANSACTION_MS = 300_000;
const PROBE_MS = 2000;

/** For messages. The URL itself may hold a password. */
export const nameOf = ({ url, dataDir }: Place) => `the database ${url ? 'that DATABASE_URL names' : `in ${dataDir}`}`;

export function problemOf(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  if (code === 'ERR_INVALID_URL')
    return 'The URL cannot be read. In a password, write / as %2F, # as %23 and ? as %3F.';
  // A connection that was refused at every address of a name has a code and no message.
  return message || `${code}`;
}

const answers = (pool: pg.Pool) =>
  pool.query('SELECT 1').then(
    () => true,
    () => false,
  );

function openPostgres(connectionString: string): Connection {
  const pool = new pg.Pool({
    Client: TurnTakingClient,
    connectionString,
    connectionTimeoutMillis: 30_000,
    // Finds a database that vanished without closing its connections, as in a failover.
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    // In any other zone, dates are stored shifted. The timeout frees the locks of a replica that froze or was cut off.
    onConnect: (client) =>
      client.query(`SET TIME ZONE UTC; SET idle_in_transaction_session_timeout = ${LONGEST_TRANSACTION_MS}`),
  });
  pool.on('error', (error) => logFailure(error, 'An idle database connection'));

  const probe = new pg.Pool({ connectionString, max: 1, connectionTimeoutMillis: PROBE_MS, query_timeout: PROBE_MS });
  probe.on('error', () => {});
  return {
    pool,
    answers: () => answers(probe),
    close: () => probe.end().then(() => pool.end()),
  };
}

/** Opens the database as it is, without migrating it. */
export async function connect({ url, dataDir }: Place): Promise<Connection> {
  if (url) return openPostgres(url);
  const unlock = lockFolder(dataDir);
  try {
    const { pool, close } = await openEmbedded(dataDir);
    return { pool, answers: () => answers(pool), close: () => close().then(unlock) };
  } catch (error) {
    unlock();
    throw error;
  }
}
