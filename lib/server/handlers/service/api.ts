import { type ApiRow, createApi, deleteApi, getApi, getFreshApi, updateApi } from '@/lib/contracts/api';
import { fieldError } from '@/lib/contracts/errors';
import { isOwner } from '@/lib/server/policy-store/apis';
import { requireCurrent } from '@/lib/server/policy-store/checks';
import { answer, type HandlerContext, perform } from '@/lib/server/rpc/handler';
import { requireRightToDelete } from './version';

/** Owner fields go only to a caller who may change the row. */
function shownTo({ caller, scopeOf }: HandlerContext) {
  const changesAll = scopeOf(updateApi) !== 'owned';
  return (api: ApiRow): ApiRow =>
    changesAll || isOwner(caller, api)
      ? api
      : { ...api, ownerUserId: undefined, ownerPositionId: undefined, ownerName: undefined };
}

const audited = ({ apiName, apiDesc, ownerUserId, ownerPositionId }: ApiRow) => ({
  apiName,
  apiDesc,
  ownerUserId,
  ownerPositionId,
});

export const apiHandlers = [
  answer(getApi, async (input, context) => {
    const { total, items } = await context.store.apis.list(input);
    return { total, items: items.map(shownTo(context)) };
  }),

  answer(getFreshApi, async ({ apiId }, context) => shownTo(context)(await context.store.apis.get(apiId))),

  perform(createApi, async (fields, { store, caller, scopeOf }) => {
    const position = fields.ownerPositionId;
    if (position) {
      const allowed =
        scopeOf(createApi) === 'owned'
          ? caller.positions.includes(position)
          : await store.principals.exists('position', position);
      if (!allowed) throw fieldError('ownerPositionId', `"${position}" is not a position that you can give it to.`);
    }
    await store.apis.create(fields);
    const result = await store.apis.get(fields.apiId);
    return { result, audit: { entityId: fields.apiId, after: audited(result) } };
  }),

  perform(updateApi, async ({ apiId, aggregateVersion, ...fields }, { store }) => {
    const before = await store.apis.get(apiId);
    requireCurrent(before, aggregateVersion, `API "${apiId}"`);
    await store.apis.update(apiId, fields);
    const result = await store.apis.get(apiId);
    return { result, audit: { entityId: apiId, before: audited(before), after: audited(result) } };
  }),

  perform(deleteApi, async ({ apiId, aggregateVersion }, context) => {
    const before = await context.store.apis.get(apiId);
    requireCurrent(before, aggregateVersion, `API "${apiId}"`);
    for (const { apiVersion } of before.versions) await requireRightToDelete({ apiId, apiVersion }, context);
    await context.store.apis.remove(apiId);
    return { result: {}, audit: { entityId: apiId, before: { ...audited(before), versions: before.versions } } };
  }),
];
