import type { IncomingHttpHeaders } from 'node:http';
import { actsAs } from '@/lib/contracts/accounts/roles';
import { portalError } from '@/lib/contracts/errors';
import { type TokenUse, tokenUses } from '@/lib/policy/distribution/types';
import { callerByToken } from '@/lib/server/auth/caller';
import { bearerIn, isServiceToken } from '@/lib/server/auth/secret';
import type { Transaction } from '@/lib/server/db/database';
import { sha256 } from '@/lib/server/hash';
import type { Live } from './services';

/** A service token, or an access admin's own. */
export interface Machine {
  hostId: string;
  /** The client app's name, or the admin's email. */
  name: string;
  /** Absent for an admin's token. */
  appId?: string;
  uses: readonly string[];
  expiresAt: Date | null;
  mayUse(apiId: string): boolean;
}

const STRANGERS = 1000;
const LONGEST_TOKEN = 100;

async function serviceMachine(db: Transaction, token: string): Promise<Machine | undefined> {
  const now = new Date();
  const row = await db.serviceToken.findUnique({
    where: { hash: sha256(token) },
    include: { app: { select: { appName: true } } },
  });
  if (!row || (row.expiresAt && row.expiresAt <= now)) return undefined;
  const { hostId, tokenId, appId, app, uses, expiresAt, lastUsedAt } = row;
  if (now.getTime() - (lastUsedAt?.getTime() ?? 0) > 60_000)
    await db.serviceToken.updateMany({ where: { hostId, tokenId }, data: { lastUsedAt: now } });
  const apiIds = new Set(row.apiIds);
  return { hostId, name: app.appName, appId, uses, expiresAt, mayUse: (apiId) => apiIds.has(apiId) };
}

async function userMachine(db: Transaction, token: string): Promise<Machine | undefined> {
  const caller = await callerByToken(db, token);
  if (!caller) return undefined;
  const uses = actsAs(caller.roles, 'access-admin') ? tokenUses : [];
  const expiresAt = caller.token?.expiresAt ?? null;
  return { hostId: caller.hostId, name: caller.email, uses, expiresAt, mayUse: () => true };
}

export function createMachines({ database, changes }: Live) {
  const load = (token: string) => (isServiceToken(token) ? serviceMachine : userMachine)(database.prisma, token);
  // Only a token that has proved real enters the first, so a flood of made-up ones churns the second alone.
  const [known, strangers] = [changes.cached(load), changes.cached(load, STRANGERS)];
  const proved = new Set<string>();

  async function find(token = '') {
    if (!token || token.length > LONGEST_TOKEN) return undefined;
    const machine = await (proved.has(token) ? known : strangers)(token);
    if (machine) proved.add(token);
    else proved.delete(token);
    return machine;
  }

  return {
    /** From memory. It throws 401 for a missing or dead token, and 403 for one that is not for this use. */
    async admit({ authorization }: IncomingHttpHeaders, use: TokenUse): Promise<Machine> {
      const machine = await find(bearerIn(authorization));
      if (!machine || (machine.expiresAt && machine.expiresAt.getTime() <= Date.now()))
        throw portalError('unauthenticated', 'Send a bearer token that has not expired or been revoked.');
      if (machine.uses.includes(use)) return machine;
      const reason = machine.appId
        ? `This service token may not ${use}. Ask an access admin for one that may.`
        : "This needs a service token, or an access admin's own.";
      throw portalError('refused', reason);
    },
  };
}

export function requireApi(machine: Machine, apiId: string): void {
  if (!machine.mayUse(apiId)) throw portalError('refused', `This service token is not for the API "${apiId}".`);
}
