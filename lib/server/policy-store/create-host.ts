import { standardRules } from '@/lib/policy/document/standard-rules';
import type { Transaction } from '@/lib/server/db/database';
import { ruleStore } from './rules';

/** Makes a tenant, with the standard rules that its grid attaches. */
export async function createHost(tx: Transaction, hostName: string): Promise<string> {
  const { hostId } = await tx.host.create({ data: { hostName } });
  await ruleStore({ tx, hostId }).save(Object.values(standardRules));
  return hostId;
}
