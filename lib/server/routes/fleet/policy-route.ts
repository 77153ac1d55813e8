import { z } from 'zod';
import { portalError } from '@/lib/contracts/errors';
import { requiredText, versionRef } from '@/lib/contracts/fields';
import { POLICY_PATH, WAIT_SECONDS } from '@/lib/policy/distribution/pull';
import { sendJson } from '@/lib/server/http/reply';
import type { Route } from '@/lib/server/http/route';
import { requireApi } from '@/lib/server/live/machines';
import { parseInput } from '@/lib/server/rpc/parse-input';
import { bundleFor } from './bundles';

const asked = versionRef.extend({ instance: requiredText().optional(), wait: z.coerce.number().min(0).default(0) });

/** A long poll: while the caller already has the newest bundle, the answer waits for the next. */
export const policyRoute: Route = {
  path: POLICY_PATH,
  async answer(portal, { method, headers }, url, response) {
    let machine = await portal.machines.admit(headers, 'pull');
    if (method !== 'GET') throw portalError('wrongMethod', 'Pull a policy with GET.');
    const { wait, ...wanted } = parseInput(asked, Object.fromEntries(url.searchParams));
    const until = performance.now() + Math.min(wait, WAIT_SECONDS) * 1000;
    // A proxy that compresses an answer marks its tag as weak.
    const held = headers['if-none-match']?.replace(/^W\//, '');

    for (;;) {
      requireApi(machine, wanted.apiId);
      const { tag, body } = await bundleFor(portal, machine, wanted);
      if (tag !== held) return sendJson(response.setHeader('etag', tag), 200, body);
      const waits = performance.now() < until && !portal.changes.isStopping();
      if (waits) await portal.changes.next(machine.hostId);
      if (portal.changes.isStopping()) response.setHeader('connection', 'close');
      if (!waits || portal.changes.isStopping() || response.destroyed)
        return void response.writeHead(304, { etag: tag, 'cache-control': 'no-store' }).end();
      // The token may have been revoked during the wait.
      machine = await portal.machines.admit(headers, 'pull');
    }
  },
};
