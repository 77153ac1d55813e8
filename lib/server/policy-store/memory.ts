import { LRUCache } from 'lru-cache';
import type { Scope } from '@/lib/contracts/define';
import type { Bound } from './bound';

/** Nobody may change what it gives. `sizeOf` is a rough number of bytes. */
export type Remember = <Value>(
  name: string,
  make: () => Promise<Value>,
  sizeOf: (value: Value) => number,
) => Promise<Value>;

export const afresh: Remember = (_, make) => make();

const kept = new LRUCache<string, { stamp: string; value: Promise<unknown> }>({ max: 5000, maxSize: 48e6 });

/**
 * Keeps what a query works out from a host's draft and revisions. They change only under the host's lock, which gives
 * the host a new stamp, and the stamp is read in the query's own snapshot. So no write on any replica leaves it stale.
 * Accounts, memberships and the clock change without that lock, so `make` must not read them.
 */
export function queryMemory({ tx, hostId }: Bound, scope: Scope): Remember {
  // What an owner sees is theirs alone.
  if (scope === 'owned') return afresh;
  let host: { stamp: string } | undefined;

  return async <Value>(name: string, make: () => Promise<Value>, sizeOf: (value: Value) => number) => {
    host ??= await tx.host.findUniqueOrThrow({ where: { hostId }, select: { stamp: true } });
    const key = `${hostId}/${name}`;
    const known = kept.get(key);
    // A failure may belong to the other query's connection, so this one then tries for itself.
    if (known?.stamp === host.stamp) return (known.value as Promise<Value>).catch(make);

    const entry = { stamp: host.stamp, value: make() };
    kept.set(key, entry, { size: key.length });
    const value = await entry.value;
    if (kept.peek(key) === entry) kept.set(key, { ...entry }, { size: key.length + sizeOf(value) });
    return value;
  };
}
