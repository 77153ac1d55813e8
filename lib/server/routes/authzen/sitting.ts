import type { IncomingHttpHeaders } from 'node:http';
import { deciderFor } from '@/lib/server/live/decide';
import type { Machine } from '@/lib/server/live/machines';
import type { Portal } from '@/lib/server/portal';

export type Sitting = Awaited<ReturnType<typeof openSitting>>;

/** What all the checks of one request share: the token's host, its published revision, and one moment. */
export async function openSitting(portal: Portal, machine: Machine, headers: IncomingHttpHeaders) {
  const published = await portal.published(machine.hostId);
  const decider = await deciderFor(portal, machine.hostId, published?.access);
  return { portal, machine, published, decider, at: Date.now(), requestId: headers['x-request-id']?.toString() };
}
