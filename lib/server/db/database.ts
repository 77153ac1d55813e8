import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { type Prisma, PrismaClient } from '@/lib/server/generated/client';
import { logFailure } from '@/lib/server/log';
import { TurnTakingClient } from './client';
import { openEmbedded } from './embedded';
import { lockFolder } from './folder-lock';
import { migrate } from './migrate';

export type Transaction = Prisma.TransactionClient;

export interface Database {
  prisma: PrismaClient;
  pool: pg.Pool;
  close(): Promise<void>;
}

// PGlite has one connection, so a request may wait its turn behind a large import.
const transactionOptions = { maxWait: 120_000, timeout: 300_000 };

function openPostgres(connectionString: string) {
  const pool = new pg.Pool({
    Client: TurnTakingClient,
    connectionString,
    connectionTimeoutMillis: 30_000,
    // In any other zone, dates are stored shifted.
    onConnect: (client) => client.query('SET TIME ZONE UTC'),
  });
  pool.on('error', (error) => logFailure(error, 'An idle database connection'));
  return { pool, close: () => pool.end() };
}

/** Opens PostgreSQL if there is a URL, and otherwise the embedded database in the data folder. Then migrates it. */
export async function openDatabase({ url, dataDir }: { url?: string; dataDir: string }): Promise<Database> {
  const unlock = url ? undefined : lockFolder(dataDir);
  let opened: ReturnType<typeof openPostgres> | undefined;
  const close = async () => {
    await opened?.close();
    unlock?.();
  };
  try {
    opened = url ? openPostgres(url) : await openEmbedded(dataDir);
    await migrate(opened.pool);
  } catch (error) {
    await close();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new Error(
      `Cannot open the database ${url ? 'that DATABASE_URL names' : `in ${dataDir}`}: ${message || code}`,
    );
  }
  const prisma = new PrismaClient({ adapter: new PrismaPg(opened.pool), transactionOptions });
  return { prisma, pool: opened.pool, close: () => prisma.$disconnect().then(close) };
}
