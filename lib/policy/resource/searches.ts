import { groupBy, groupByKey } from '@/lib/policy/group-by';
import type { Check, CheckOptions } from './check';
import type { AccessRuntime } from './compile';
import { ANY, targetsOf } from './matching';
import type { AccessDocument, DirectoryEntry } from './types';

interface Identity {
  type: string;
  id: string;
}

/** A check with one part left open. Of the entity sought, only its type is read. */
export type Search =
  | ({ for: 'subject'; subject: { type: string } } & Omit<Check, 'subject'>)
  | ({ for: 'resource'; resource: { type: string } } & Omit<Check, 'resource'>)
  | ({ for: 'action' } & Omit<Check, 'action'>);

export type Found = Identity | { name: string };

/** The type and action that a permission's name says: `tools.read`, or `*.read` for any type. */
function targetOfName(name: string): [type: string, action: string][] {
  const [, type = ANY, action] = /^(?:\*|([^*]+?)s)\.([^*]+)$/.exec(name) ?? [];
  return action === undefined ? [] : [[type, action]];
}

/** The actions that permissions, roles and policies name, by type of resource. */
function actionsByType({ permissions, roles, policies }: AccessDocument) {
  const described = permissions.filter(({ resourceType, action }) => resourceType && action);
  const settled = new Set(described.map(({ name }) => name));
  const names = [...permissions.map(({ name }) => name), ...roles.flatMap((role) => role.permissions)];
  return groupByKey([
    ...described.map(({ resourceType, action }) => [resourceType, action] as const),
    ...names.flatMap((name) => (settled.has(name) ? [] : targetOfName(name))),
    ...policies.flatMap(({ resourceTypes, actions }) =>
      targetsOf(resourceTypes).flatMap((type) => actions.map((action) => [type, action] as const)),
    ),
  ]);
}

/** Who may, on what, or what may be done, among those that the policy knows. Results come in a steady order. */
export function createSearches(access: AccessDocument, runtime: Pick<AccessRuntime, 'checkAccess'>) {
  const byType = (entries: DirectoryEntry[]) => groupBy(entries, ({ type }) => type);
  const directory = { subject: byType(access.subjects), resource: byType(access.resources) };
  const actions = actionsByType(access);

  /** Each possible result with the check that decides it, for a caller that pages or asks outside engines. */
  function candidates(search: Search): { found: Found; check: Check }[] {
    const { subject, resource, context } = search;
    if (search.for === 'action') {
      const names = new Set([resource.type ?? ANY, ANY].flatMap((type) => actions.get(type) ?? []));
      names.delete(ANY);
      return Array.from(names, (name) => ({ found: { name }, check: { subject, action: name, resource, context } }));
    }
    const sought = search.for === 'subject' ? search.subject : search.resource;
    return (directory[search.for].get(sought.type) ?? []).map(({ type, id }) => ({
      found: { type, id },
      check: { subject, action: search.action, resource, context, [search.for]: { type, id } },
    }));
  }

  const search = (query: Search, options?: CheckOptions): Found[] =>
    candidates(query).flatMap(({ found, check }) => (runtime.checkAccess(check, options).allowed ? [found] : []));

  return { candidates, search };
}
