import { z } from 'zod';
import { portalError } from '@/lib/contracts/errors';
import { REPORT_PATH, reportLimits } from '@/lib/policy/distribution/report';
import { parseBody, readBody } from '@/lib/server/http/body';
import { sendJson } from '@/lib/server/http/reply';
import type { Route } from '@/lib/server/http/route';
import { parseInput } from '@/lib/server/rpc/parse-input';

const report = z.object({
  instance: z.string().optional(),
  records: z.array(z.unknown()).max(reportLimits.records, `Send at most ${reportLimits.records} records at a time.`),
});

export const decisionRoutes: Route[] = [
  {
    path: REPORT_PATH,
    async answer(portal, request, _url, response) {
      if (request.method !== 'POST') throw portalError('wrongMethod', 'Send decisions with POST.');
      const machine = await portal.machines.admit(request.headers, 'report');
      const { instance, records } = parseInput(report, parseBody(await readBody(request, reportLimits.bytes)));
      // The token's own name comes first, since the sender chooses the rest.
      const source = instance ? `${machine.name} (${instance})` : machine.name;
      sendJson(response, 202, await portal.decisions.report(machine, source, records));
    },
  },
];
