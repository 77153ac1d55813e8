import { z } from 'zod';
import type { Contract, InputOf, OutputOf } from '@/lib/contracts/define';
import { portalError } from '@/lib/contracts/errors';
import { fromWire, toWire } from '@/lib/contracts/wire';
import { nearest } from '@/lib/policy/findings';
import type { Caller } from '@/lib/server/auth/caller';
import type { Database, Transaction } from '@/lib/server/db/database';
import { createStore } from '@/lib/server/policy-store/store';
import type { Handler } from './handler';
import { parseInput } from './parse-input';
import { compilePortalPolicy } from './portal-policy';

export type Dispatcher = ReturnType<typeof createDispatcher>;

const addressed = z.object({ hostId: z.string().toLowerCase().nullish() });

/** Commands in one host take turns, so each sees the whole of the one before, on any number of servers. */
async function lockHost(tx: Transaction, hostId: string) {
  await tx.$executeRaw`SELECT 1 FROM "Host" WHERE "hostId" = ${hostId}::uuid FOR NO KEY UPDATE`;
}

/** The one road to a handler: trusted host, access rules, input, transaction, audit event, output. */
export function createDispatcher({ prisma }: Database, handlers: readonly Handler[], { demo = false } = {}) {
  const byId = new Map(handlers.map((handler) => [handler.contract.id, handler]));
  const contracts = handlers.map(({ contract }) => contract);
  const findScope = compilePortalPolicy(contracts);

  function handlerOf(id: string): Handler {
    const handler = byId.get(id);
    if (handler) return handler;
    const near = nearest(id, byId.keys());
    throw portalError('unknownOperation', `There is no such operation.${near ? ` Did you mean ${near}?` : ''}`);
  }

  async function inOtherHost(admin: Caller, hostId: string): Promise<Caller> {
    const host = z.guid().safeParse(hostId).success && (await prisma.host.findUnique({ where: { hostId } }));
    if (!host) throw portalError('notFound', 'There is no such host.');
    return { ...admin, hostId, hostName: host.hostName, positions: [], holds: [] };
  }

  /** Runs an operation on data as it came over the wire, and returns its result as it goes back. */
  async function dispatch(signedIn: Caller, id: string, data: unknown): Promise<unknown> {
    const { contract, run } = handlerOf(id);
    const hostId = parseInput(addressed, data).hostId ?? signedIn.hostId;
    const scope = findScope(contract, signedIn, hostId);
    if (scope === 'none') {
      const why =
        hostId === signedIn.hostId ? `It needs the ${contract.access.class} role.` : 'That host is not yours.';
      throw portalError('refused', `You may not call ${contract.name}. ${why}`);
    }
    const caller = hostId === signedIn.hostId ? signedIn : await inOtherHost(signedIn, hostId);
    const input = parseInput(contract.input, fromWire(contract, data), contract.wireNames);
    const writes = contract.kind === 'command';

    return prisma.$transaction(
      async (tx) => {
        if (writes) await lockHost(tx, hostId);
        const store = createStore({ tx, hostId }, caller, scope);
        const scopeOf = (other: Contract) => findScope(other, signedIn, hostId);
        const { result, audit } = await run(input, { store, caller, demo, scopeOf, contracts });
        if (audit) await store.audit.record(caller, contract.id, contract.access.entity, audit);
        // Parsing drops every field that the contract does not declare.
        return toWire(contract, contract.output.parse(result));
      },
      // A query reads several tables, and must see them as of one moment.
      { isolationLevel: writes ? 'ReadCommitted' : 'RepeatableRead' },
    );
  }

  const call = async <C extends Contract>(caller: Caller, contract: C, input: InputOf<C>) =>
    fromWire(contract, await dispatch(caller, contract.id, input)) as OutputOf<C>;

  return { dispatch, call, contractOf: (id: string) => handlerOf(id).contract };
}
