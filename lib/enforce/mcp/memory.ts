export interface Memory<T> {
  get(key: string): T | undefined;
  /** `size` is roughly how many characters the value holds on to. */
  set(key: string, value: T, size?: number): void;
}

const BUDGET = 16 * 1024 * 1024;
const OVERHEAD = 2048;

/** A map that forgets its oldest entries. Whoever uses it must deny what it has forgotten. */
export function createMemory<T>(): Memory<T> {
  const entries = new Map<string, { value: T; cost: number }>();
  let spent = 0;

  function forget(key: string) {
    spent -= entries.get(key)?.cost ?? 0;
    entries.delete(key);
  }

  return {
    get: (key) => entries.get(key)?.value,
    set(key, value, size = 0) {
      const cost = OVERHEAD + key.length + size;
      forget(key);
      entries.set(key, { value, cost });
      spent += cost;
      for (const oldest of entries.keys()) {
        if (spent <= BUDGET) break;
        forget(oldest);
      }
    },
  };
}
