import { portalError } from '@/lib/contracts/errors';
import { type VersionRef, versionId } from '@/lib/contracts/fields';
import { discardChange } from '@/lib/contracts/review/pending';
import { validateDocument } from '@/lib/policy/document/validate';
import { loopClosedBy } from '@/lib/policy/draft/lineage';
import { sameJson } from '@/lib/policy/draft/same';
import { groupByKey } from '@/lib/policy/group-by';
import { withoutBystanders, withPublishedItems } from '@/lib/policy/pending/access';
import { withoutChanges } from '@/lib/policy/pending/discard';
import { rulesIn } from '@/lib/policy/pending/list';
import type { Pending, PendingChange, WrittenPolicy } from '@/lib/policy/pending/types';
import { emptyAccess } from '@/lib/policy/resource/types';
import { validateAccess } from '@/lib/policy/resource/validate';
import { testsOf } from '@/lib/server/handlers/policy/export';
import { draftPolicy } from '@/lib/server/handlers/policy/host-policy';
import { refuseErrors } from '@/lib/server/handlers/refusals';
import { plainRole } from '@/lib/server/policy-store/access/roles';
import type { Store } from '@/lib/server/policy-store/store';
import { perform } from '@/lib/server/rpc/handler';
import { changeIdOf, readPending } from './pending';

const namesIn = (chosen: Pending[], part: 'rule' | 'parents') =>
  chosen.flatMap(({ change }) => (change.part === part ? change.name : []));

async function restoreVersion(store: Store, ref: VersionRef, changes: PendingChange[], published: WrittenPolicy) {
  const was = published.apis.find((version) => versionId(version) === versionId(ref));
  if (!was) return store.versions.remove(ref);
  if (!(await store.versions.exists(ref))) {
    if (!(await store.apis.getIfTaken(ref.apiId))) await store.apis.create({ apiId: ref.apiId, apiName: ref.apiId });
    await store.versions.create(ref);
    // Its tests were deleted with it, and only the revision has a copy.
    await store.tests.save(ref, await testsOf(store, ref, (await store.revisions.latest()) ?? undefined));
  }
  const library = await store.rules.library();
  const deleted = was.document.rules.filter(({ ruleId }) => !library.has(ruleId));
  await store.rules.save(deleted);
  for (const rule of deleted) library.set(rule.ruleId, rule);
  const draft = await store.drafts.get(ref);
  await store.drafts.save(ref, draft, withoutChanges(draft, was, changes, library));
}

async function restoreParents(store: Store, names: string[], published: WrittenPolicy) {
  // All are cut loose first, or two roles that changed places would close a loop on the way.
  for (const name of names) await store.hierarchy.setParents('role', name, []);
  for (const name of names) {
    const parents = published.parents.get(name) ?? [];
    const loop = loopClosedBy(name, parents, await store.hierarchy.parents('role'));
    if (loop) throw portalError('invalid', `That would close a loop: ${loop.join(' → ')}. Discard those changes too.`);
    await store.hierarchy.ensureRoles([name, ...parents]);
    await store.hierarchy.setParents('role', name, parents);
  }
}

async function restoreItems(store: Store, keys: ReadonlySet<string>, published: WrittenPolicy) {
  const restored = withPublishedItems(keys, published.access, await store.access.draft());
  // Inheritance is a change of its own, so it stays as it is.
  const parents = await store.hierarchy.parents('role');
  const known = new Map((await store.access.roles.read()).all.map((role) => [role.name, role]));
  const linked = [...parents]
    .flat(2)
    .map((name) => ({ ...plainRole(name), description: known.get(name)?.description ?? '' }));
  const byName = new Map([...linked, ...restored.roles].map((role) => [role.name, role]));
  const roles = Array.from(byName.values(), (role) => ({ ...role, inherits: [...(parents.get(role.name) ?? [])] }));
  const access = { ...restored, roles };
  refuseErrors(validateAccess(access));
  const none = !published.access && sameJson(withoutBystanders(access), emptyAccess());
  await store.access.replace(none ? undefined : access);
}

async function restore(store: Store, chosen: Pending[], published: WrittenPolicy) {
  const rules = new Set(namesIn(chosen, 'rule'));
  const bodies = new Map(rulesIn(published).map((rule) => [rule.ruleId, rule]));
  await store.rules.save([...bodies.values()].filter(({ ruleId }) => rules.has(ruleId)));

  const inVersions = chosen.flatMap(({ change }) => ('apiId' in change ? [[versionId(change), change] as const] : []));
  for (const changes of groupByKey(inVersions).values()) {
    const [{ apiId, apiVersion }] = changes as [VersionRef & PendingChange];
    await restoreVersion(store, { apiId, apiVersion }, changes, published);
  }

  await restoreParents(store, namesIn(chosen, 'parents'), published);
  const items = new Set(chosen.filter(({ change }) => change.part === 'access').map(({ key }) => key));
  if (items.size > 0) await restoreItems(store, items, published);
}

const STALE = 'The draft changed after you opened this. Look at its changes again.';

export const discardHandler = perform(discardChange, async ({ changeIds, digest }, { store }) => {
  const before = await readPending(store);
  const wanted = changeIds && new Set(changeIds);
  const chosen = wanted ? before.pending.filter((one) => wanted.has(changeIdOf(one))) : before.pending;
  if ((wanted && chosen.length < wanted.size) || (digest !== undefined && digest !== before.digest))
    throw portalError('stale', STALE);

  await restore(store, chosen, before.published);
  // An endpoint that comes back may bring a rule that was edited while nothing used it.
  if (!wanted) await restore(store, (await readPending(store)).pending, before.published);
  refuseErrors((await draftPolicy(store)).apis.flatMap(({ document }) => validateDocument(document)));
  await store.edits.forget(wanted && chosen.map(({ key }) => key));

  const entityId = chosen.length === 1 ? 'One change' : `${chosen.length} changes`;
  const audit = { action: 'Discarded', entityId, before: { changes: chosen.map(({ change }) => change) } };
  return { result: { discarded: chosen.length }, audit: chosen.length > 0 ? audit : null };
});
