import type { IncomingMessage, ServerResponse } from 'node:http';
import { changePassword, HOST_HEADER, switchUserHost } from '@/lib/contracts/accounts/account';
import { OPERATIONS_PATH } from '@/lib/contracts/addresses';
import { type Contract, PORTAL_HOST, PORTAL_VERSION } from '@/lib/contracts/define';
import { portalError } from '@/lib/contracts/errors';
import { loaderOperations } from '@/lib/contracts/fleet/light-4j';
import { limits } from '@/lib/policy/limits';
import { limitAttempts } from '@/lib/server/auth/attempts';
import type { Caller } from '@/lib/server/auth/caller';
import { bearerIn, isServiceToken } from '@/lib/server/auth/secret';
import type { Machine } from '@/lib/server/live/machines';
import type { Portal } from '@/lib/server/portal';
import { parseBody, readBody, tooLarge } from './body';
import { isJsonRpc, jsonRpcError, openEnvelope, plainData } from './envelope';
import { errorBody, sendJson } from './reply';
import { note } from './request-log';
import type { Route } from './route';
import { requireSameSite } from './same-site';
import { callerFor } from './service-call';

async function readCall(
  request: IncomingMessage,
  url: URL,
  kind: Contract['kind'],
): Promise<{ body: unknown; size: number }> {
  if (request.method === 'POST') {
    const bytes = await readBody(request, kind === 'command' ? limits.importBytes : limits.requestBytes);
    // Only an import may pass the smaller limit, so a body with no files in it is refused unparsed.
    if (bytes.length > limits.requestBytes && !bytes.includes('"file')) throw tooLarge(limits.requestBytes);
    return { body: parseBody(bytes), size: bytes.length };
  }
  if (request.method !== 'GET' || kind === 'command') {
    throw portalError(
      'wrongMethod',
      kind === 'command' ? 'Send a command with POST.' : 'Send a query with GET or POST.',
    );
  }
  const [cmd, second] = url.searchParams.getAll('cmd');
  if (!cmd || second !== undefined) throw portalError('invalid', 'Give the query once, as JSON in ?cmd=.');
  return { body: parseBody(cmd, 'cmd'), size: cmd.length };
}

/** Tabs share a session, so one that was left open must not act in the host that another has switched to. */
function requireSameHost({ headers }: IncomingMessage, { hostId, hostName }: Caller): void {
  if ((headers[HOST_HEADER] ?? hostId) !== hostId)
    throw portalError('hostChanged', `You are now in ${hostName}, and this page is from another host. Reload it.`);
}

async function senderOf(portal: Portal, request: IncomingMessage): Promise<Caller | Machine> {
  if (isServiceToken(bearerIn(request.headers.authorization))) return portal.machines.admit(request.headers, 'pull');
  const caller = await portal.authenticate(request.headers);
  if (!caller) throw portalError('unauthenticated', 'Sign in, or send a valid bearer token.');
  if (!caller.token) requireSameSite(request);
  return caller;
}

/** The kind of operation that an address takes, and how its body names one. */
interface Form {
  kind: Contract['kind'];
  open(body: unknown): { id: string; data: unknown };
}

const contractOf = (portal: Portal, id: string) => loaderOperations.get(id) ?? portal.contractOf(id);

/** Answers `/portal/query` and `/portal/command`. */
export const answerRpc = (
  portal: Portal,
  kind: Contract['kind'],
  request: IncomingMessage,
  url: URL,
  response: ServerResponse,
) => answerCall(portal, { kind, open: openEnvelope }, request, url, response);

/** Answers `POST /portal/v1/service/action`. */
export const operationRoute: Route = {
  path: OPERATIONS_PATH,
  async answer(portal, request, url, response) {
    const name = url.pathname.slice(OPERATIONS_PATH.length + 1);
    const { id, kind } = contractOf(portal, `${PORTAL_HOST}/${name}/${PORTAL_VERSION}`);
    if (request.method !== 'POST') throw portalError('wrongMethod', 'Send it with POST.');
    return answerCall(portal, { kind, open: (body) => ({ id, data: plainData(body) }) }, request, url, response);
  },
};

async function answerCall(
  portal: Portal,
  { kind, open }: Form,
  request: IncomingMessage,
  url: URL,
  response: ServerResponse,
) {
  let body: unknown;
  try {
    const sender = await senderOf(portal, request);
    if (!('uses' in sender)) await portal.countCall(sender, response);
    const call = await readCall(request, url, kind);
    body = call.body;

    const { id, data } = open(body);
    const caller = 'uses' in sender ? await callerFor(portal, sender, id, data) : sender;
    const contract = contractOf(portal, id);
    note(response, { route: contract.name });
    if (contract.kind !== kind)
      throw portalError('unknownOperation', `${contract.name} goes to /portal/${contract.kind}.`);
    if (call.size > limits.requestBytes && !contract.carriesFiles) throw tooLarge(limits.requestBytes);

    if (contract !== switchUserHost) requireSameHost(request, caller);

    const run = () => (isJsonRpc(body) ? portal.dispatch : portal.respond)(caller, contract.id, data);
    // Guesses at the old password are counted out here, where a failed command's rollback cannot erase them.
    const result = await (contract === changePassword
      ? limitAttempts(portal.database.prisma, { address: portal.addressOf(request), email: caller.email }, run)
      : run());
    if (!isJsonRpc(body)) sendJson(response, 200, result);
    else if (body.id === undefined) response.writeHead(204).end();
    else sendJson(response, 200, { jsonrpc: '2.0', result, id: body.id });
  } catch (error) {
    const failure = errorBody(error, `A ${kind}`, response);
    sendJson(response, failure.statusCode, isJsonRpc(body) ? jsonRpcError(body, failure) : failure);
  }
}
