import { z } from 'zod';
import { createHost, deleteHost, getHost } from '@/lib/contracts/accounts/hosts';
import type { Contract, InputOf, OutputOf } from '@/lib/contracts/define';
import { portalError } from '@/lib/contracts/errors';
import { roleNeeded } from '@/lib/contracts/registry/roles';
import { fromWire, stringifyJson, toWire } from '@/lib/contracts/wire';
import { nearest } from '@/lib/policy/findings';
import type { Caller } from '@/lib/server/auth/caller';
import type { Transaction } from '@/lib/server/db/database';
import { lockHost } from '@/lib/server/db/locks';
import { sha256 } from '@/lib/server/hash';
import type { Services } from '@/lib/server/live';
import { queryMemory } from '@/lib/server/policy-store/memory';
import { createStore, type Store } from '@/lib/server/policy-store/store';
import { createTurns } from '@/lib/server/turns';
import { runFiltered } from './filtered-run';
import type { Handler } from './handler';
import { parseInput } from './parse-input';
import { builtInRuleFor } from './portal-policy';
import { rightTo } from './rights';
import { tenantPolicies } from './tenant-policy';
import { asValue, Written } from './written';

export type Dispatcher = ReturnType<typeof createDispatcher>;

const addressed = z.object({ hostId: z.string().toLowerCase().nullish() });

/** These run in the caller's own host, whatever `hostId` is beside them. */
const aboutNoHost = new Set<Contract>([getHost, createHost, deleteHost]);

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
  const inTurn = createTurns();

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

  /** Runs an operation on data as it came over the wire, and returns its result as it goes back, perhaps `Written`. */
  async function respond(signedIn: Caller, id: string, data: unknown): Promise<unknown> {
    const { contract, run, before, variesWith } = handlerOf(id);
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
    const context = { caller, demo, scopeOf, rightOf, contracts, services };
    await before?.(input, context);

    async function runIn(store: Store, given: unknown) {
      const { result, audit } = await run(given, { ...context, store });
      if (audit) await store.audit.record(caller, contract.id, contract.access.entity, audit);
      // Parsing drops every field that the contract does not declare.
      return toWire(contract, contract.output.parse(result));
    }
    const filtered = (store: Store) => runFiltered(contract, standing, { data, input }, (given) => runIn(store, given));

    async function query(tx: Transaction) {
      const store = createStore({ tx, hostId, remember: queryMemory({ tx, hostId }, scope) }, caller, scope);
      if (!variesWith || standing?.entry.responseRules.length) return filtered(store);
      const name = sha256(stringifyJson([id, input, await variesWith(store)]));
      const write = async () => new Written(await runIn(store, input));
      return store.remember(name, write, ({ bytes }) => bytes.length);
    }

    async function command(tx: Transaction) {
      await lockHost(tx, hostId);
      return filtered(createStore({ tx, hostId }, caller, scope));
    }

    // A query reads several tables, and must see them as of one moment.
    if (contract.kind === 'query') return prisma.$transaction(query, { isolationLevel: 'RepeatableRead' });
    // Waiting for the host's lock holds a connection, so one busy host would leave none for the others.
    const output = await inTurn(hostId, () => prisma.$transaction(command, { isolationLevel: 'ReadCommitted' }));
    services.changes.announce(hostId);
    return output;
  }

  const dispatch = async (caller: Caller, id: string, data: unknown) => asValue(await respond(caller, id, data));

  const call = async <C extends Contract>(caller: Caller, contract: C, input: InputOf<C>) =>
    fromWire(contract, await dispatch(caller, contract.id, input)) as OutputOf<C>;

  return { respond, dispatch, call, contractOf: (id: string) => handlerOf(id).contract };
}
