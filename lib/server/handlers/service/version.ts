import {
  createApiVersion,
  deleteApiVersion,
  getAccessConfig,
  getApiVersion,
  updateAccessConfig,
} from '@/lib/contracts/api';
import { fieldError } from '@/lib/contracts/errors';
import { type VersionRef, versionId } from '@/lib/contracts/fields';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { validateConfig } from '@/lib/policy/document/validate';
import { isUntouched, sameJson } from '@/lib/policy/draft/same';
import { refuseErrors, refusePortalApi, requireAccessAdmin } from '@/lib/server/handlers/refusals';
import { requireCurrent } from '@/lib/server/policy-store/checks';
import { answer, type HandlerContext, perform } from '@/lib/server/rpc/handler';

export async function requireRightToDelete(ref: VersionRef, context: HandlerContext): Promise<void> {
  refusePortalApi(ref);
  const { config, endpoints } = await context.store.drafts.get(ref);
  const hasPolicy = !sameJson(config, defaultConfig()) || !endpoints.every(({ entry }) => isUntouched(entry));
  if (hasPolicy) requireAccessAdmin(context, 'Deleting an API version that has a policy');
}

export const versionHandlers = [
  answer(getApiVersion, (input, { store }) => store.versions.list(input)),

  perform(createApiVersion, async ({ apiName, ...ref }, { store }) => {
    refusePortalApi(ref);
    const { apiId, apiVersion } = ref;
    const api = await store.apis.getIfTaken(apiId);
    if (api?.versions.some((version) => version.apiVersion === apiVersion)) {
      throw fieldError('apiVersion', `API "${apiId}" already has version "${apiVersion}".`, 'exists');
    }
    const made = api ? undefined : await store.apis.create({ apiId, apiName: apiName ?? apiId });
    await store.versions.create(ref);
    return {
      result: ref,
      audit: { entityId: versionId(ref), after: { ...ref, newApi: !api, ownerUserId: made?.ownerUserId } },
    };
  }),

  perform(deleteApiVersion, async (ref, context) => {
    await requireRightToDelete(ref, context);
    await context.store.versions.remove(ref);
    return { result: {}, audit: { entityId: versionId(ref), before: ref } };
  }),

  answer(getAccessConfig, (ref, { store }) => store.versions.get(ref)),

  perform(updateAccessConfig, async ({ config, aggregateVersion, ...ref }, { store }) => {
    refusePortalApi(ref);
    const before = await store.versions.get(ref);
    requireCurrent(before, aggregateVersion, 'these settings');
    refuseErrors(validateConfig(config));
    await store.versions.saveConfig(ref, config);
    return {
      result: await store.versions.get(ref),
      audit: { entityId: versionId(ref), before: before.config, after: config },
    };
  }),
];
