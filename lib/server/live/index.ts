import type { SampleCall } from '@/lib/contracts/portal';
import type { Database } from '@/lib/server/db/database';
import { createDecisionLog } from './decision-log';
import { createEngines } from './engines';
import { createGrants } from './grants';
import { createMachines } from './machines';
import { createMembers } from './members';
import { pinnedRevisions } from './pins';
import { createLive } from './services';

export type Services = ReturnType<typeof createServices>;

/** What outlives a request. Whatever reads the database here must not be called inside a transaction. */
export function createServices(database: Database) {
  const live = createLive(database);
  const [decisions, engines] = [createDecisionLog(live), createEngines(live)];
  return {
    ...live,
    decisions,
    engines,
    machines: createMachines(live),
    pinned: pinnedRevisions(live),
    members: createMembers(live),
    grants: createGrants(live),
    /** By host. Only the demo has any. */
    sampleCalls: new Map<string, SampleCall[]>(),
    async close() {
      await Promise.all([decisions.close(), engines.close()]);
    },
  };
}
