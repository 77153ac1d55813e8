import { bulkUpdateApiEndpointAccess, updateApiEndpointRule } from '@/lib/contracts/endpoint';
import { fieldError, portalError } from '@/lib/contracts/errors';
import { type VersionRef, versionId } from '@/lib/contracts/fields';
import { principalKinds } from '@/lib/contracts/principal';
import { isPortalApi } from '@/lib/contracts/registry/portal-api';
import { describeHolder } from '@/lib/policy/document/describe';
import type { EndpointEntry, Holder } from '@/lib/policy/document/types';
import { validateEntry } from '@/lib/policy/document/validate';
import { cellOf, sameCell } from '@/lib/policy/draft/cell';
import { editCell } from '@/lib/policy/draft/edit-cell';
import { pinFollowers, startingEntries } from '@/lib/policy/draft/followers';
import { distinctHolders } from '@/lib/policy/draft/holders';
import { isUntouched, sameJson } from '@/lib/policy/draft/same';
import { refuseErrors } from '@/lib/server/handlers/refusals';
import { checkPortalEntries } from '@/lib/server/handlers/registry/portal-entries';
import { found, requireCurrent } from '@/lib/server/policy-store/checks';
import { principalOf } from '@/lib/server/policy-store/endpoint-rows';
import type { Store } from '@/lib/server/policy-store/store';
import { type HandlerContext, perform } from '@/lib/server/rpc/handler';

/** Opens a version for edits of its entries. `save` stores them all, or none if the runtime would refuse one. */
export async function openEntries(ref: VersionRef, handler: HandlerContext) {
  const { store } = handler;
  const draft = await store.drafts.get(ref);
  const context = { config: draft.config, rules: await store.rules.library() };
  const byId = new Map(draft.endpoints.map((endpoint) => [endpoint.endpointId, endpoint]));
  const entryOf = startingEntries(draft);

  function open(endpointId: string) {
    const endpoint = found(byId.get(endpointId), 'The endpoint');
    if (endpoint.retired) {
      throw portalError(
        'invalid',
        `${endpoint.entry.key} is retired, so it stays denied. Add it by hand to bring it back.`,
      );
    }
    return { ...endpoint, entry: entryOf(endpoint) };
  }

  async function save(edited: ReadonlyMap<string, EndpointEntry>) {
    const changed = new Map([...edited].filter(([endpointId, entry]) => !sameJson(open(endpointId).entry, entry)));
    refuseErrors([...changed.values()].flatMap((entry) => validateEntry(entry, context.rules)));
    const isPortal = isPortalApi(ref);
    if (isPortal) checkPortalEntries([...changed.values()], context, handler);
    const endpoints = draft.endpoints.map((endpoint) => {
      const entry = changed.get(endpoint.endpointId);
      return entry ? { ...endpoint, entry, listed: !(isPortal && isUntouched(entry)) } : endpoint;
    });
    const after = { ...draft, endpoints };
    await store.drafts.save(ref, draft, isPortal ? after : pinFollowers(draft, after));
    return {
      entityId: versionId(ref),
      before: [...changed.keys()].map((id) => open(id).entry),
      after: [...changed.values()],
    };
  }
  return { context, open, save };
}

function withRowsAt(entry: EndpointEntry, rowsAt: string | null | undefined): EndpointEntry {
  if (rowsAt === undefined) return entry;
  const { rowsAt: _, ...rest } = entry;
  return rowsAt === null ? rest : { ...rest, rowsAt };
}

/** A slip of the keyboard, or a grid left open while a role was deleted, must not create one. */
async function requireKnown(holders: Holder[], store: Store) {
  for (const holder of distinctHolders(holders)) {
    const kind = principalKinds.find((known) => known === holder.dimension);
    const { name } = principalOf(holder);
    if (kind && !(await store.principals.exists(kind, name))) {
      throw fieldError('holder', `The ${kind} "${name}" does not exist. Create it first.`, 'notFound');
    }
  }
}

export const accessHandlers = [
  perform(bulkUpdateApiEndpointAccess, async ({ edits, ...ref }, handler) => {
    const { context, open, save } = await openEntries(ref, handler);
    await requireKnown(
      edits.map(({ holder }) => holder),
      handler.store,
    );
    const edited = new Map<string, EndpointEntry>();
    for (const { endpointId, holder, cell, was, rowsAt } of edits) {
      const { entry } = open(endpointId);
      const current = cellOf(entry, holder);
      if (!sameCell(current, was)) {
        throw portalError(
          'stale',
          `Someone else changed what ${describeHolder(holder)} gets on ${entry.key} after you opened it.`,
          { current },
        );
      }
      edited.set(endpointId, withRowsAt(editCell(edited.get(endpointId) ?? entry, holder, cell, context), rowsAt));
    }
    const audit = await save(edited);
    return { result: { changed: audit.after.length }, audit };
  }),

  perform(
    updateApiEndpointRule,
    async ({ endpointId, requestRules, responseRules, rowsAt, aggregateVersion, ...ref }, handler) => {
      const { open, save } = await openEntries(ref, handler);
      const endpoint = open(endpointId);
      requireCurrent(endpoint, aggregateVersion, `the rules of ${endpoint.entry.key}`);
      const audit = await save(
        new Map([[endpointId, withRowsAt({ ...endpoint.entry, requestRules, responseRules }, rowsAt)]]),
      );
      return { result: await handler.store.endpoints.get(ref, { endpointId }), audit };
    },
  ),
];
