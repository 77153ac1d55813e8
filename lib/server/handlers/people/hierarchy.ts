import { fieldError } from '@/lib/contracts/errors';
import { type RankedKind, updateParents } from '@/lib/contracts/people/hierarchy';
import { loopClosedBy } from '@/lib/policy/draft/lineage';
import { requireCurrent } from '@/lib/server/policy-store/checks';
import { perform } from '@/lib/server/rpc/handler';

const circles = { role: 'inherit from itself', position: 'be below itself' };

const handlerFor = (kind: RankedKind) =>
  perform(updateParents[kind], async ({ name, parents: given, aggregateVersion }, { store }) => {
    const before = await store.principals.get(kind, name);
    requireCurrent(before, aggregateVersion, `the ${kind} "${name}"`);
    const parents = [...new Set(given)];
    const [unknown] = await store.principals.missing(kind, parents);
    if (unknown !== undefined) throw fieldError('parents', `The ${kind} "${unknown}" does not exist.`, 'notFound');
    const loop = loopClosedBy(name, parents, await store.hierarchy.parents(kind));
    if (loop) throw fieldError('parents', `A ${kind} cannot ${circles[kind]}: ${loop.join(' → ')}.`);
    await store.hierarchy.setParents(kind, name, parents);
    return {
      result: await store.principals.get(kind, name),
      audit: { entityId: `${kind}/${name}`, before: { parents: before.parents }, after: { parents } },
    };
  });

export const hierarchyHandlers = [handlerFor('role'), handlerFor('position')];
