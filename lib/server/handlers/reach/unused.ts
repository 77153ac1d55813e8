import { portalError } from '@/lib/contracts/errors';
import { versionId } from '@/lib/contracts/fields';
import { getUnusedGrant, removeUnusedGrant, type UnusedGrant } from '@/lib/contracts/reach/unused';
import { cellOf } from '@/lib/policy/draft/cell';
import { editCell, withGrant } from '@/lib/policy/draft/edit-cell';
import { groupBy } from '@/lib/policy/group-by';
import { afterFlush } from '@/lib/server/handlers/decisions/log';
import { withEmails } from '@/lib/server/handlers/review/compare';
import { openEntries } from '@/lib/server/handlers/service/access';
import { answer, type HandlerContext, perform } from '@/lib/server/rpc/handler';
import { findUnused } from './find-unused';
import { matching, pageOf } from './page';

/** As the grid does it: the holder's filters stay, since they also bind a caller whom another grant lets in. */
async function removeFromEndpoints(grants: UnusedGrant[], handler: HandlerContext) {
  const [{ apiId = '', apiVersion = '' } = {}] = grants;
  const ref = { apiId, apiVersion };
  const { endpoints } = await handler.store.drafts.get(ref);
  const { context, save } = await openEntries(ref, handler);
  const byKey = groupBy(grants, ({ target }) => target);
  const edited = endpoints.flatMap(({ endpointId, entry }) => {
    const holders = byKey.get(entry.key)?.flatMap((grant) => grant.holders);
    const after = holders?.reduce(
      (now, holder) => editCell(now, holder, withGrant(cellOf(now, holder), false), context),
      entry,
    );
    return after ? [[endpointId, after] as const] : [];
  });
  await save(new Map(edited));
}

async function removeFromRoles(grants: UnusedGrant[], { store }: HandlerContext) {
  const byRole = groupBy(grants, ({ holders }) => holders[0]?.name);
  const roles = (await store.access.roles.read()).all.flatMap((role) => {
    const gone = byRole.get(role.name)?.map(({ target }) => target);
    return gone ? { ...role, permissions: role.permissions.filter((name) => !gone.includes(name)) } : [];
  });
  await store.access.roles.save(roles);
}

const list = answer(getUnusedGrant, async ({ days, certain, ...input }, { store }) => {
  const { grants, ...log } = await findUnused(store, days);
  const wanted = grants.filter(({ doubt }) => certain === undefined || certain === (doubt === ''));
  const rows = matching(await withEmails(store, wanted, 'label'), input, ({ target, apiId, label }) => [
    target,
    apiId,
    label,
  ]);
  return { ...pageOf(rows, input), ...log, certain: rows.filter(({ doubt }) => !doubt).length };
});

const remove = perform(removeUnusedGrant, async ({ days, grantIds }, handler) => {
  const wanted = new Set(grantIds);
  const grants = (await findUnused(handler.store, days)).grants.filter(({ grantId }) => wanted.has(grantId));
  if (grants.length < wanted.size) {
    throw portalError('stale', 'A grant has been used or removed since it was listed, so none was removed.');
  }
  for (const group of groupBy(grants, versionId).values()) {
    await (group[0]?.apiId ? removeFromEndpoints : removeFromRoles)(group, handler);
  }
  const removed = grants.map(
    ({ apiId, apiVersion, target, label }) => `${label} on ${`${apiId} ${apiVersion} ${target}`.trim()}`,
  );
  const audit = {
    entityId: 'draft',
    action: 'Removed unused grants',
    before: { grants: removed, unusedForDays: days },
  };
  return { result: { removed: grants.length }, audit };
});

export const unusedHandlers = [list, remove].map(afterFlush);
