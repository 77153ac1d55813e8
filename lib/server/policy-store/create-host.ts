import type { Contract } from '@/lib/contracts/define';
import { standardRules } from '@/lib/policy/document/standard-rules';
import type { Transaction } from '@/lib/server/db/database';
import { refreshPortalApi } from './registry/portal-api';
import { ruleStore } from './rules';

/** Makes a tenant, with the standard rules that its grid attaches and the portal in its registry. */
export async function createHost(tx: Transaction, hostName: string, contracts: readonly Contract[]): Promise<string> {
  const { hostId } = await tx.host.create({ data: { hostName } });
  await ruleStore({ tx, hostId }).save(Object.values(standardRules));
  await refreshPortalApi({ tx, hostId }, contracts);
  return hostId;
}
