import type { IncomingMessage, ServerResponse } from 'node:http';
import { portalError } from '@/lib/contracts/errors';
import { sendJson } from '@/lib/server/http/reply';
import type { Route } from '@/lib/server/http/route';
import { evaluation, evaluations } from './evaluate';
import { type Body, invalid, readRequest } from './request';
import { searchFor } from './search';
import { openSitting, type Sitting } from './sitting';

const BASE = '/access/v1';
const DISCOVERY = '/.well-known/authzen-configuration';

/** By path, each with its name in the discovery document. */
const calls = new Map<string, { name: string; run(sitting: Sitting, body: Body): Promise<unknown> }>([
  [`${BASE}/evaluation`, { name: 'access_evaluation_endpoint', run: evaluation }],
  [`${BASE}/evaluations`, { name: 'access_evaluations_endpoint', run: evaluations }],
  [`${BASE}/search/subject`, { name: 'search_subject_endpoint', run: searchFor('subject') }],
  [`${BASE}/search/resource`, { name: 'search_resource_endpoint', run: searchFor('resource') }],
  [`${BASE}/search/action`, { name: 'search_action_endpoint', run: searchFor('action') }],
]);

const nowhere = () => portalError('notFound', `There is no such address. ${DISCOVERY} lists the decision API's.`);

/** It comes first, so that an error carries the id too. */
function echoRequestId({ headers }: IncomingMessage, response: ServerResponse) {
  if (headers['x-request-id'] !== undefined) response.setHeader('x-request-id', headers['x-request-id']);
}

function requireMethod({ method }: IncomingMessage, response: ServerResponse, allowed: string) {
  if (method === allowed) return;
  response.setHeader('allow', allowed);
  throw portalError('wrongMethod', `Send this with ${allowed}.`);
}

/** The base that the client used. Only that client sees the answer, so a proxy's headers need not be trusted. */
function baseOf({ headers }: IncomingMessage, origin: string): string {
  const forwarded = (name: string) => headers[`x-forwarded-${name}`]?.toString().split(',')[0]?.trim();
  const [host, known] = [forwarded('host') ?? headers.host, new URL(origin)];
  const secure = (forwarded('proto') ?? (host === known.host ? known.protocol : '')).startsWith('https');
  const base = host && URL.parse(`${secure ? 'https' : 'http'}://${host}`);
  if (!base) throw invalid('The Host header cannot be read.');
  return base.origin;
}

/** OpenID AuthZEN 1.0, answered from memory. */
export const authzenRoutes: Route[] = [
  {
    path: BASE,
    async answer(portal, request, url, response) {
      echoRequestId(request, response);
      const call = calls.get(url.pathname);
      if (!call) throw nowhere();
      requireMethod(request, response, 'POST');
      const machine = await portal.machines.admit(request.headers, 'decide');
      const body = await readRequest(request);
      sendJson(response, 200, await call.run(await openSitting(portal, machine, request.headers), body));
    },
  },
  {
    path: DISCOVERY,
    async answer(portal, request, url, response) {
      echoRequestId(request, response);
      if (url.pathname !== DISCOVERY) throw nowhere();
      requireMethod(request, response, 'GET');
      const base = baseOf(request, portal.origin);
      const endpoints = [...calls].map(([path, { name }]) => [name, base + path]);
      sendJson(response, 200, { policy_decision_point: base, ...Object.fromEntries(endpoints) });
    },
  },
];
