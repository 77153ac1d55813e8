import { z } from 'zod';
import { createHost, getHost } from '@/lib/contracts/accounts/hosts';
import type { Contract, InputOf, OutputOf } from '@/lib/contracts/define';
import { portalError } from '@/lib/contracts/errors';
import { roleNeeded } from '@/lib/contracts/registry/roles';
import { fromWire, toWire } from '@/lib/contracts/wire';
import { nearest } from '@/lib/policy/findings';
import type { Caller } from '@/lib/server/auth/caller';
import { lockHost } from '@/lib/server/db/locks';
import type { Services } from '@/lib/server/live';
import { createStore } from '@/lib/server/policy-store/store';
import { runFiltered } from './filtered-run';
import type { Handler } from './handler';
import { parseInput } from './parse-input';
import { builtInRuleFor } from './portal-policy';
import { rightTo } from './rights';
import { tenantPolicies } from './tenant-policy';

export type Dispatcher = ReturnType<typeof createDispatcher>;

const addressed = z.object({ hostId: z.string().toLowerCase().nullish() });

/** These act in no host, so a `hostId` beside them, such as a client's own for a new host, names nothing. */
const aboutNoHost = new Set<Contract>([getHost, createHost]);

/** A wrong input is reported only to a caller who is let in, so the failure waits. */
function tryInput(contract: Contract, data: unknown): { input: unknown; failure?: unknown } {
  try {
    return { input: parseInput(contract.input, fromWire(contract, data), contract.wireNames) };
  } catch (failure) {
    return { input: {}, failure };
  }
}

/** The one road to a handler: trusted host, access rules, input, transaction, audit event, filters. */
export function createDispatcher(services: Services, handlers: readonly Handler[], { demo = false } = {}) {
  const { prisma } = services.database;
  const byId = new Map(handlers.map((handler) => [handler.contract.id, handler]));
  const contracts = handlers.map(({ contract }) => contract);
  const policyOf = tenantPolicies(prisma);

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
    const { contract, run, before } = handlerOf(id);
    const named = aboutNoHost.has(contract) ? undefined : parseInput(addressed, data).hostId;
    const hostId = named ?? signedIn.hostId;
    if (hostId !== signedIn.hostId && !builtInRuleFor(contract, signedIn, hostId)) {
      throw portalError('refused', `You may not call ${contract.name}. That host is not yours.`);
    }
    const caller = hostId === signedIn.hostId ? signedIn : await inOtherHost(signedIn, hostId);
    const tenant = await policyOf(hostId);
    // A tenant's rule reads the input that the handler gets, so that no other spelling of a value slips past it.
    const { input, failure } = tryInput(contract, data);
    const { scope, standing } = rightTo(contract, caller, tenant, toWire(contract, input));
    if (scope === 'none') {
      throw portalError('refused', `You may not call ${contract.name}. It needs ${roleNeeded(contract.access)}.`);
    }
    if (failure) throw failure;

    const rightOf = (other: Contract, subject: Caller) => rightTo(other, subject, tenant, {});
    const scopeOf = (other: Contract) => (other === contract ? scope : rightOf(other, caller).scope);
    const writes = contract.kind === 'command';
    const context = { caller, demo, scopeOf, rightOf, contracts, services };
    await before?.(input, context);
    const output = await prisma.$transaction(
      async (tx) => {
        if (writes) await lockHost(tx, hostId);
        const store = createStore({ tx, hostId }, caller, scope);
        return runFiltered(contract, standing, { data, input }, async (given) => {
          const { result, audit } = await run(given, { ...context, store });
          if (audit) await store.audit.record(caller, contract.id, contract.access.entity, audit);
          // Parsing drops every field that the contract does not declare.
          return toWire(contract, contract.output.parse(result));
        });
      },
      // A query reads several tables, and must see them as of one moment.
      { isolationLevel: writes ? 'ReadCommitted' : 'RepeatableRead' },
    );
    if (writes) services.changes.announce(hostId);
    return output;
  }

  const call = async <C extends Contract>(caller: Caller, contract: C, input: InputOf<C>) =>
    fromWire(contract, await dispatch(caller, contract.id, input)) as OutputOf<C>;

  return { dispatch, call, contractOf: (id: string) => handlerOf(id).contract };
}
