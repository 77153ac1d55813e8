import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compilePolicy } from '@/lib/policy/index';
import type { Entity } from '@/lib/policy/resource/check';
import { startPostgres } from '@/test/support/postgres';
import { accessWith, makeCase } from './access';
import type { Call } from './gateway-load';
import { run } from './gateway-rig';
import { randomBelow } from './workload';

const servers = fileURLToPath(new URL('authzen-servers.js', import.meta.url));
const access = accessWith(0);
const below = randomBelow(6);

export const checks = Array.from({ length: 2000 }, () => makeCase(below).check);

export async function post(origin: string, { path, token, body }: Call) {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const response = await fetch(origin + path, { method: 'POST', headers, body });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** Asks the first 200 checks, and compares each answer with the library's. */
export async function requireAgreement(who: string, calls: Call[], allows: (call: Call) => Promise<boolean>) {
  const policy = compilePolicy({ access });
  for (const [index, check] of checks.slice(0, 200).entries()) {
    const call = calls[index];
    if (!call || (await allows(call)) !== policy.checkAccess(check).allowed)
      throw new Error(`${who} got check ${index} wrong.`);
  }
}

const party = ({ type = 'user', id, ...properties }: Entity) => ({ type, id, properties });

/** Folders and processes that last as long as `work`. */
export async function withServers<Result>(work: (rig: ReturnType<typeof createRig>) => Promise<Result>) {
  const stops: (() => unknown)[] = [];
  try {
    return await work(createRig(stops));
  } finally {
    for (const stop of stops.reverse()) await stop();
  }
}

function createRig(stops: (() => unknown)[]) {
  function kept<Server extends { stop(): unknown }>(server: Server) {
    stops.push(server.stop);
    return server;
  }

  function newFolder() {
    const folder = mkdtempSync(join(tmpdir(), 'lightkeeper-bench-'));
    stops.push(() => rmSync(folder, { recursive: true }));
    return folder;
  }

  return {
    ...{ kept, newFolder },
    postgres: async () => kept(await startPostgres()).url,
    bare: async () => kept(await run(servers, ['bare'], newFolder())),

    /** A portal that has published the policy: on PostgreSQL if there is a URL, and otherwise on the embedded database. */
    async portal(url?: string) {
      const folder = newFolder();
      const server = kept(await run(servers, url ? ['portal', url] : ['portal'], folder));
      const token = readFileSync(join(folder, 'token'), 'utf8');
      await post(server.origin, { path: '/admin/access/import?publish=true', token, body: JSON.stringify(access) });
      const calls = checks.map(({ subject, action, resource, context }) => {
        const body = { subject: party(subject), action: { name: action }, resource: party(resource), context };
        return { path: '/access/v1/evaluation', token, body: JSON.stringify(body) };
      });
      await requireAgreement('The portal', calls, async (call) => (await post(server.origin, call)).decision);
      return { ...server, calls, settle: () => fetch(`${server.origin}/flush`) };
    },
  };
}
