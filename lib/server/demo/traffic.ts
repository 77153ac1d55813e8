import { compileDocument } from '@/lib/policy/compile';
import { endpointRecord } from '@/lib/policy/distribution/record';
import { splitKey } from '@/lib/policy/endpoint/key';
import type { Caller } from '@/lib/server/auth/caller';
import type { Portal } from '@/lib/server/portal';
import { accounts, tenants } from './cast';

const HOUR_MS = 3_600_000;
const HOURS = 48;

/** Gives the first tenant two days of decisions to look at and replay. The requests are made up; the runtime decides them. */
export async function fillTraffic(portal: Portal, callerOf: (email: string) => Promise<Caller>): Promise<void> {
  const [{ hostName = '', apis: listed = [] } = {}] = tenants;
  const { hostId } = await callerOf(`access-admin@${hostName}.test`);
  const [published, settings] = [await portal.published(hostId), await portal.decisions.settings(hostId)];
  const { revision, apis = [] } = published ?? {};
  const people = accounts.filter((account) => account.hostName === hostName && account.roles);

  const calls = apis
    .filter((api) => listed.some(({ apiId }) => apiId === api.apiId))
    .flatMap((api) => {
      const policy = compileDocument(api.document);
      const keys = api.document.endpoints.map(({ key }) => splitKey(key)).filter(({ path }) => path[0] === '/');
      return keys.flatMap(({ method, path }) =>
        people.map(({ email, roles }) => {
          const claims = { email, role: roles };
          const request = { method: method.toUpperCase(), path: path.replace(/\{.*?\}/g, '1'), claims };
          return { api, request, decision: policy.authorizeRequest(request) };
        }),
      );
    });
  const [allowed, denied] = [true, false].map((verdict) =>
    calls.filter(({ decision }) => decision.allowed === verdict),
  );

  const now = Date.now();
  const records = Array.from({ length: HOURS }).flatMap((_, hoursAgo) => {
    const count = Math.round(11 + 8 * Math.cos((hoursAgo * Math.PI) / 12)) + (hoursAgo % 5);
    return Array.from({ length: count }).flatMap((_, index) => {
      const turn = hoursAgo * 31 + index * 7;
      const pool = (turn % 9 === 4 ? denied : allowed) ?? [];
      const call = pool[turn % pool.length];
      const at = Math.floor(now - (hoursAgo + index / count) * HOUR_MS);
      return call
        ? endpointRecord({ request: call.request }, call.decision, { ...call.api, at, revision, settings })
        : [];
    });
  });
  await portal.decisions.report({ hostId, mayUse: () => true }, 'Sample traffic', records);
  await portal.decisions.flush(hostId);
}
