import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { parse } from 'yaml';
import { isRecord } from '@/lib/policy/json/values';
import { packageRoot } from '@/lib/server/package-root';

type Row = Record<string, unknown>;
type Answer = [status: number, body?: unknown];

const notFound: Answer = [404, { message: 'There is nothing here.' }];

/** The rows are the description's examples, so the gateway's answers match the editor's previews. */
function createService() {
  const { paths } = parse(readFileSync(join(packageRoot, 'prisma', 'demo', 'offers', 'openapi.yaml'), 'utf8'));
  const rowsOf = (path: string): Row[] => paths[path].get.responses[200].content['application/json'].example;
  const offers = new Map(rowsOf('/offers').map((offer) => [String(offer.offerId), offer]));
  let lastNumber = 100 + offers.size;

  async function save(request: IncomingMessage, status: number, offerId: string): Promise<Answer> {
    const body = await json(request).catch(() => undefined);
    if (!isRecord(body)) return [400, { message: 'Send the offer as a JSON object.' }];
    return [status, offers.set(offerId, { ...body, offerId }).get(offerId)];
  }

  return async (request: IncomingMessage): Promise<Answer> => {
    const { method, url = '' } = request;
    const [, list, id] = /^\/(\w+)(?:\/([\w-]+))?\/?(?:\?|$)/.exec(url) ?? [];
    if (id === undefined) {
      if (method === 'GET' && list === 'health') return [200, { status: 'ok' }];
      if (method === 'GET' && list === 'campaigns') return [200, rowsOf('/campaigns')];
      if (method === 'GET' && list === 'offers') return [200, [...offers.values()]];
      return method === 'POST' && list === 'offers' ? save(request, 201, `OF-${++lastNumber}`) : notFound;
    }
    if (list !== 'offers' || !offers.has(id)) return notFound;
    if (method === 'GET') return [200, offers.get(id)];
    if (method === 'PUT') return save(request, 200, id);
    return method === 'DELETE' && offers.delete(id) ? [204] : notFound;
  };
}

/** The demo's Offers API, in memory and on loopback. It knows nothing of callers or policy. */
export async function startSampleApi() {
  const answer = createService();
  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request);
    const text = body === undefined ? undefined : `${JSON.stringify(body, null, 2)}\n`;
    response.writeHead(status, { 'content-type': 'application/json' }).end(text);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, close: () => server.close() };
}
