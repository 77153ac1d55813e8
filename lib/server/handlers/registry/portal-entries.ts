import type { EndpointEntry } from '@/lib/policy/document/types';
import type { CellContext } from '@/lib/policy/draft/types';
import { refuseErrors, requireAccessAdmin } from '@/lib/server/handlers/refusals';
import { entryProblems } from '@/lib/server/rpc/entry-problems';
import type { HandlerContext } from '@/lib/server/rpc/handler';

/** Stands before every change to the portal's own policy. A grant is not enough, or one grant would give all the rest. */
export function checkPortalEntries(entries: EndpointEntry[], policy: CellContext, context: HandlerContext): void {
  if (entries.length > 0) requireAccessAdmin(context, "Changing the policy on the portal's own handlers");
  const byId = new Map(context.contracts.map((contract) => [contract.id, contract]));
  refuseErrors(
    entries.flatMap((entry) => {
      const contract = byId.get(entry.key);
      return contract ? entryProblems(contract, entry, policy) : [];
    }),
  );
}
