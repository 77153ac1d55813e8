import { portalError } from '@/lib/contracts/errors';
import { apiRef } from '@/lib/contracts/fields';
import { loaderOperations } from '@/lib/contracts/fleet/light-4j';
import type { Caller } from '@/lib/server/auth/caller';
import { type Machine, requireApi } from '@/lib/server/live/machines';
import type { Portal } from '@/lib/server/portal';
import { parseInput } from '@/lib/server/rpc/parse-input';

/** Whom a service token stands for in one call. It may make only light-4j's two pulls, and only for its own APIs. */
export async function callerFor(portal: Portal, machine: Machine, id: string, data: unknown): Promise<Caller> {
  if (!loaderOperations.has(id)) throw portalError('refused', 'A service token cannot call this operation.');
  requireApi(machine, parseInput(apiRef, data).apiId);
  const { hostId, name } = machine;
  const { hostName } = await portal.database.prisma.host.findUniqueOrThrow({ where: { hostId } });
  return { userId: '', email: name, hostId, hostName, roles: ['access-admin'], positions: [], holds: [] };
}
