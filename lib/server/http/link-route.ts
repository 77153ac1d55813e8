import type { IncomingMessage, ServerResponse } from 'node:http';
import { portalError } from '@/lib/contracts/errors';
import { limits } from '@/lib/policy/limits';
import { invitationLinkHandlers } from '@/lib/server/auth/accept-invitation';
import { limitAttempts } from '@/lib/server/auth/attempts';
import { setUpHandler } from '@/lib/server/auth/first-admin';
import type { LinkHandler } from '@/lib/server/auth/link-handler';
import { resetLinkHandlers } from '@/lib/server/auth/reset-password';
import type { Portal } from '@/lib/server/portal';
import { parseBody, readBody } from './body';
import { sendJson } from './reply';
import { requireSameSite } from './same-site';

export const linkHandlers = new Map(
  [setUpHandler, ...invitationLinkHandlers, ...resetLinkHandlers].map((handler) => [handler.route, handler]),
);

/** Answers a call that a one-time link admits. */
export async function answerLinkCall(
  portal: Portal,
  { run }: LinkHandler,
  request: IncomingMessage,
  response: ServerResponse,
) {
  if (request.method !== 'POST') throw portalError('wrongMethod', 'Send it with POST.');
  requireSameSite(request);
  const { prisma } = portal.database;
  const data = parseBody(await readBody(request, limits.requestBytes));
  const visitor = await portal.visitor(request.headers.cookie);
  const address = portal.addressOf(request);
  sendJson(response, 200, await limitAttempts(prisma, { address }, () => run(data, { prisma, visitor })));
}
