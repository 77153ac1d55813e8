import { portalError } from '@/lib/contracts/errors';
import { type PrincipalKind, principalKinds, principals } from '@/lib/contracts/principal';
import { cellOf } from '@/lib/policy/draft/cell';
import { editCell, withGrant } from '@/lib/policy/draft/edit-cell';
import { openEntries } from '@/lib/server/handlers/service/access';
import { heldAs } from '@/lib/server/policy-store/holdings';
import { answer, type HandlerContext, perform } from '@/lib/server/rpc/handler';

function handlersFor(kind: PrincipalKind) {
  const contracts = principals[kind];

  /** The holder's filters stay, so that neither a grant nor its removal can lift one. */
  const setGrant =
    (granted: boolean) =>
    async (grant: { name: string; value: string; endpointId: string }, handler: HandlerContext) => {
      const { name, value, endpointId } = grant;
      await handler.store.principals.get(kind, name);
      const { endpoint, ...ref } = await handler.store.permissions.endpoint(endpointId);
      const { context, open, save } = await openEntries(ref, handler);
      const [{ entry }, holder] = [open(endpointId), heldAs({ kind, name, value })];
      const cell = cellOf(entry, holder);
      if (!granted && !cell.granted) throw portalError('notFound', 'The permission does not exist.');
      const edited = granted && cell.granted ? entry : editCell(entry, holder, withGrant(cell, granted), context);
      return { result: { ...grant, ...ref, endpoint }, audit: await save(new Map([[endpointId, edited]])) };
    };

  return [
    answer(contracts.listPermissions, (input, { store }) => store.permissions.list(kind, input)),
    perform(contracts.addPermission, setGrant(true)),
    perform(contracts.removePermission, setGrant(false)),
  ];
}

export const permissionHandlers = principalKinds.flatMap(handlersFor);
