import { OPENAPI_PATH } from '@/lib/contracts/addresses';
import { memoised } from '@/lib/policy/memoised';
import { contracts } from '@/lib/server/handlers';
import { sendJson } from '@/lib/server/http/reply';
import type { Route } from '@/lib/server/http/route';
import type { Portal } from '@/lib/server/portal';
import { describeOperations } from '@/lib/server/reference/openapi';

const descriptionOf = memoised(({ origin }: Portal) => describeOperations(contracts, origin));

/** It is the same for every host and holds no data, so a code generator needs no token. */
export const referenceRoute: Route = {
  path: OPENAPI_PATH,
  answer: async (portal, _request, _url, response) => sendJson(response, 200, descriptionOf(portal)),
};
