export const ANY = '*';

/** The names in a policy's `actions` or `resource_types`, or `*` alone if it covers all. */
export const targetsOf = (names: readonly string[]) => (names.length === 0 || names.includes(ANY) ? [ANY] : names);

export const isTarget = (names: readonly string[], name: string) =>
  names.length === 0 || names.includes(name) || names.includes(ANY);

/** An email is the same in any case. */
export const userKey = (user: string) => (user.includes('@') ? user.toLowerCase() : user);
