/** Gives each distinct rule one id. A rule that is needed in several forms keeps its id for the first of them. */
export function createRuleBook<T>(reservedIds: Iterable<string>) {
  const reserved = new Set(reservedIds);
  const bodies = new Map<string, T>();
  const ids = new Map<string, string>();
  const lastSuffix = new Map<string, number>();

  function freeId(wanted: string): string {
    let id = wanted;
    while (bodies.has(id) || (id !== wanted && reserved.has(id))) {
      lastSuffix.set(wanted, (lastSuffix.get(wanted) ?? 1) + 1);
      id = `${wanted}-${lastSuffix.get(wanted)}`;
    }
    return id;
  }

  return {
    bodies,
    add(wanted: string, body: T): string {
      const content = JSON.stringify([wanted, body]);
      const id = ids.get(content) ?? freeId(wanted);
      ids.set(content, id);
      bodies.set(id, body);
      return id;
    },
  };
}
