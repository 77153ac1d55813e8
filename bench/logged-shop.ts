import { importApi } from '@/lib/contracts/api';
import { publish } from '@/lib/contracts/policy';
import { compileDocument } from '@/lib/policy/compile';
import { endpointRecord } from '@/lib/policy/distribution/record';
import { callerByUserId } from '@/lib/server/auth/caller';
import type { Database } from '@/lib/server/db/database';
import { contracts } from '@/lib/server/handlers';
import { found } from '@/lib/server/policy-store/checks';
import { createHost } from '@/lib/server/policy-store/create-host';
import { createPortal } from '@/lib/server/portal';

export const shop = { apiId: 'shop', apiVersion: '1' };
const [ENDPOINTS, CALLERS, ROLES] = [200, 2000, 10];

/** Each endpoint is granted to all roles but one, which `shift` moves. */
function ruleFile(shift: number) {
  const byRole = { ruleType: 'req-acc', actions: [{ actionClassName: 'RoleBasedAccessControlAction' }] };
  const entries = Array.from({ length: ENDPOINTS }, (_, n) => {
    const roles = Array.from({ length: ROLES - 1 }, (_, r) => `role${(n + r + shift) % ROLES}`);
    return [`/things${n}/{id}@get`, { 'req-acc': ['byRole'], permission: { roles } }];
  });
  const content = JSON.stringify({ ruleBodies: { byRole }, endpointRules: Object.fromEntries(entries) });
  return { name: 'rule.yml', content };
}

function requestOf(n: number) {
  const caller = (n * 7919) % (CALLERS - 1);
  return {
    method: 'GET',
    path: `/things${n % ENDPOINTS}/${n}`,
    claims: {
      iss: 'https://id.test',
      aud: 'shop',
      exp: 2e9,
      sub: `u${caller}`,
      email: `user${caller}@example.test`,
      role: `role${caller % ROLES}`,
    },
    headers: { host: 'shop.test', accept: '*/*', 'accept-encoding': 'gzip', 'user-agent': 'bench', authorization: 'x' },
    correlationId: crypto.randomUUID(),
  };
}

/** A portal with one host and its access admin. */
export async function benchHost(database: Database) {
  const portal = await createPortal(database);
  const { prisma } = database;
  const hostId = await createHost(prisma, 'bench', contracts);
  const hosts = { create: { hostId, portalRoles: ['access-admin'] } };
  const { userId } = await prisma.user.create({ data: { email: 'admin@example.test', hosts } });
  const admin = found(await callerByUserId(prisma, userId), 'The admin');
  return { portal, hostId, admin };
}

/** A portal whose one host has published an API, with a draft that changes a fifth of its answers. */
export async function loggedShop(database: Database) {
  const { portal, hostId, admin } = await benchHost(database);
  await portal.call(admin, importApi, { ...shop, files: [ruleFile(0)] });
  await portal.call(admin, publish, { message: 'First' });
  await portal.call(admin, importApi, { ...shop, files: [ruleFile(1)] });

  const { document } = found(
    (await portal.published(hostId))?.apis.find(({ apiId }) => apiId === 'shop'),
    'The API',
  );
  const active = { document, policy: compileDocument(document), revision: 1, digest: '' };
  const settings = await portal.decisions.settings(hostId);

  function eventOf(n: number) {
    const request = requestOf(n);
    return { active, question: { request }, decision: active.policy.authorizeRequest(request) };
  }

  /** Logs the decisions numbered from `first` until `end`, through the portal's own buffer and writer. */
  async function fill(first: number, end: number, timeOf: (n: number) => number) {
    for (let start = first; start < end; start += 4000) {
      const records = Array.from({ length: Math.min(4000, end - start) }, (_, offset) => {
        const { question, decision } = eventOf(start + offset);
        return endpointRecord(question, decision, { ...shop, ...active, settings, at: timeOf(start + offset) });
      });
      if (!portal.decisions.append(hostId, 'gateway', records)) throw new Error('The buffer is full.');
      await portal.decisions.flush();
    }
  }

  return { portal, hostId, admin, settings, eventOf, fill };
}

export function heapInUse(): number {
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}
