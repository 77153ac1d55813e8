import type { z } from 'zod';
import { PORTAL_HOST } from '@/lib/contracts/define';
import { portalError } from '@/lib/contracts/errors';
import { versionId } from '@/lib/contracts/fields';
import { getApiPermission, getServiceRule } from '@/lib/contracts/fleet/light-4j';
import { emptyDraft, schemaFacts } from '@/lib/policy/draft/assemble';
import { loaderAnswers } from '@/lib/policy/export/light-4j/loader';
import { revisionPolicy } from '@/lib/server/handlers/policy/host-policy';
import { found } from '@/lib/server/policy-store/checks';
import { answer, type HandlerContext } from '@/lib/server/rpc/handler';

async function pulled({ host, ...ref }: z.output<typeof getServiceRule.input>, { store, caller }: HandlerContext) {
  const ownNames = [caller.hostId, caller.hostName, PORTAL_HOST].map((name) => name.toLowerCase());
  if (host && !ownNames.includes(host.toLowerCase())) throw portalError('refused', 'That host is not yours.');
  const { apis } = await revisionPolicy(store, await store.revisions.latest());
  const { document } = found(
    apis.find((version) => versionId(version) === versionId(ref)),
    `A published policy for version "${ref.apiVersion}" of API "${ref.apiId}"`,
  );
  // Schemas are kept only in the draft.
  const draft = (await store.versions.exists(ref)) ? await store.drafts.get(ref, { withShapes: true }) : emptyDraft();
  return loaderAnswers(document, schemaFacts(draft));
}

export const loaderHandlers = [
  answer(getServiceRule, async (input, context) => (await pulled(input, context)).serviceRule),
  answer(getApiPermission, async (input, context) => (await pulled(input, context)).permissions),
];
