import { PrismaPg } from '@prisma/adapter-pg';
import { type Prisma, PrismaClient } from '@/lib/server/generated/client';
import { type Connection, connect, LONGEST_TRANSACTION_MS, nameOf, type Place, problemOf } from './connection';
import { migrate } from './migrate';

export type Transaction = Prisma.TransactionClient;

export interface Database extends Connection {
  prisma: PrismaClient;
}

// PGlite has one connection, so a request may wait its turn behind a large import.
const transactionOptions = { maxWait: 120_000, timeout: LONGEST_TRANSACTION_MS };

/** Opens the database and migrates it. */
export async function openDatabase(place: Place): Promise<Database> {
  let opened: Connection | undefined;
  try {
    opened = await connect(place);
    await migrate(opened.pool);
  } catch (error) {
    await opened?.close();
    throw new Error(`Cannot open ${nameOf(place)}: ${problemOf(error)}`);
  }
  const { pool, answers, close } = opened;
  const prisma = new PrismaClient({ adapter: new PrismaPg(pool), transactionOptions });
  return { prisma, pool, answers, close: () => prisma.$disconnect().then(close) };
}
