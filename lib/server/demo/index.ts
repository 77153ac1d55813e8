import { existsSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createUserToken } from '@/lib/contracts/user';
import { callerByUserId } from '@/lib/server/auth/caller';
import { needsSetup } from '@/lib/server/auth/first-admin';
import type { Transaction } from '@/lib/server/db/database';
import { readSetting, settleSetting } from '@/lib/server/db/settings';
import { contracts } from '@/lib/server/handlers';
import { found } from '@/lib/server/policy-store/checks';
import { createHost } from '@/lib/server/policy-store/create-host';
import type { Portal } from '@/lib/server/portal';
import type { Persona } from '@/lib/server/running';
import { accounts, tenants } from './cast';
import { fillTenants } from './fill';
import { fillGrants } from './grants';
import { fillRecords } from './records';
import { fillTraffic } from './traffic';

export const personas: Persona[] = accounts.map(({ email, hostName, description }) => ({
  email,
  hostName,
  description,
}));

async function createAccounts(tx: Transaction) {
  if (await readSetting(tx, 'demo')) return;
  if (!(await needsSetup(tx)))
    throw new Error('This data folder holds real accounts. Give the demo another with --data-dir.');
  for (const { hostName } of tenants) {
    const hostId = await createHost(tx, hostName, contracts);
    for (const { email, isAdmin, portalRoles } of accounts.filter((account) => account.hostName === hostName)) {
      await tx.user.create({ data: { email, isAdmin, hosts: { create: { hostId, portalRoles } } } });
    }
  }
  await settleSetting(tx, 'demo', 'yes');
}

export async function demoCaller({ database: { prisma } }: Portal, email: string) {
  const { userId } = found(await prisma.user.findUnique({ where: { email } }), email);
  return found(await callerByUserId(prisma, userId), email);
}

/** Fills a new store with the demo and writes `demo-tokens.json`. A later start keeps what the visitor changed. */
export async function prepareDemo(portal: Portal, dataDir: string): Promise<void> {
  const { prisma } = portal.database;
  await prisma.$transaction(createAccounts);
  const callerOf = (email: string) => demoCaller(portal, email);

  const filled = await readSetting(prisma, 'demoFilled');
  if (!filled) for (const fill of [fillTenants, fillRecords, fillGrants, fillTraffic]) await fill(portal, callerOf);

  const file = join(dataDir, 'demo-tokens.json');
  if (!filled || !existsSync(file)) {
    const tokens: Record<string, { token: string; userId: string; hostId: string }> = {};
    for (const { email } of accounts) {
      const caller = await callerOf(email);
      const { token } = await portal.call(caller, createUserToken, { name: 'demo-tokens.json' });
      tokens[email] = { token, userId: caller.userId, hostId: caller.hostId };
    }
    writeFileSync(`${file}.new`, `${JSON.stringify(tokens, null, 2)}\n`, { mode: 0o600 });
    renameSync(`${file}.new`, file);
  }
  await settleSetting(prisma, 'demoFilled', 'yes');
}
