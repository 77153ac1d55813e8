import { z } from 'zod';
import { portalError } from '@/lib/contracts/errors';
import { requiredText, revisionNumber, versionRef } from '@/lib/contracts/fields';
import { reportedFacts } from '@/lib/contracts/fleet/instances';
import { STATUS_PATH } from '@/lib/policy/distribution/pull';
import { limits } from '@/lib/policy/limits';
import { parseBody, readBody } from '@/lib/server/http/body';
import type { Route } from '@/lib/server/http/route';
import { requireApi } from '@/lib/server/live/machines';
import { saveReport } from '@/lib/server/policy-store/fleet/save-report';
import { parseInput } from '@/lib/server/rpc/parse-input';

const statusReport = versionRef.extend({
  ...reportedFacts.shape,
  instance: requiredText(),
  revision: revisionNumber.nullable().default(null),
  stopped: z.boolean().default(false),
});

/** A report changes no policy, so it goes past the dispatcher: no audit event, and nothing cached is dropped. */
export const statusRoute: Route = {
  path: STATUS_PATH,
  async answer(portal, request, _url, response) {
    const machine = await portal.machines.admit(request.headers, 'report');
    if (request.method !== 'POST') throw portalError('wrongMethod', 'Send a report with POST.');
    const body = parseBody(await readBody(request, limits.requestBytes));
    const { instance, apiId, apiVersion, revision, stopped, ...facts } = parseInput(statusReport, body);
    requireApi(machine, apiId);
    const report = { apiId, apiVersion, revision, stopped, facts: JSON.stringify(facts) };
    await saveReport(portal.database, machine, instance, report);
    response.writeHead(204).end();
  },
};
