import { resolve } from 'node:path';
import { Agent, request } from 'undici';
import type { Contract, InputOf, OutputOf } from '@/lib/contracts/define';
import { PortalError } from '@/lib/contracts/errors';
import { fromWire, toWire } from '@/lib/contracts/wire';
import type { Place } from '@/lib/server/db/connection';
import { run } from './gateway-rig';
import { adminOf, PASSWORD } from './tenants-fill';

export type Served = Awaited<ReturnType<typeof serve>>;
export type Visitor = Awaited<ReturnType<typeof signIn>>;

const dispatcher = new Agent();
const json = { 'content-type': 'application/json' };

const cookiesOf = ({ headers }: Response) =>
  headers
    .getSetCookie()
    .map((line) => line.split(';')[0])
    .join('; ');

/** A host's administrator, with a session as a browser has. */
async function signIn(origin: string, host: number) {
  const form = await fetch(`${origin}/api/auth/csrf`);
  const body = JSON.stringify({ ...(await form.json()), email: adminOf(host), password: PASSWORD, json: 'true' });
  const signing = { method: 'POST', headers: { ...json, cookie: cookiesOf(form) }, body };
  const headers = { ...json, cookie: cookiesOf(await fetch(`${origin}/api/auth/callback/password`, signing)) };

  /** Waits for the whole answer and leaves it unread. */
  async function send(path: string, body?: string) {
    const reply = await request(origin + path, { method: body ? 'POST' : 'GET', headers, body, dispatcher });
    const chunks: Buffer[] = await reply.body.toArray();
    if (reply.statusCode === 200) return chunks;
    const text = Buffer.concat(chunks).toString();
    throw body ? new PortalError(JSON.parse(text)) : new Error(`${path} answered ${reply.statusCode}.`);
  }

  function receive<C extends Contract>(contract: C, input: InputOf<C>) {
    const [host, service, action, version] = contract.id.split('/');
    const envelope = { host, service, action, version, data: toWire(contract, input) };
    return send(`/portal/${contract.kind}`, JSON.stringify(envelope));
  }

  const call = async <C extends Contract>(contract: C, input: InputOf<C>) =>
    fromWire(contract, JSON.parse(Buffer.concat(await receive(contract, input)).toString())) as OutputOf<C>;

  return { receive, call, page: (path: string) => send(path) };
}

/** The built `lightkeeper serve`, and the milliseconds until it was ready. */
export async function serve({ url = '', dataDir }: Place) {
  const start = performance.now();
  const env = { DATABASE_URL: url, LIGHTKEEPER_RATE_LIMIT: '0', LOG_LEVEL: 'warn' };
  const args = ['serve', '--port', '0', ...(url ? [] : ['--data-dir', dataDir])];
  const server = await run(resolve('bin/lightkeeper.mjs'), args, dataDir, env);
  return { ...server, startUp: performance.now() - start, signIn: (host: number) => signIn(server.origin, host) };
}
