import { nearest } from '@/lib/policy/findings';

/** Throws for an option that would be ignored, since a misspelt `audience` is a check that is never made. */
export function refuseUnknownOptions(options: object, known: Record<string, true>, prefix = '') {
  const names = Object.keys(known);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const near = nearest(unknown, names);
  const advice = near ? `Did you mean "${prefix}${near}"?` : `Use ${names.map((name) => prefix + name).join(', ')}.`;
  throw new TypeError(`"${prefix}${unknown}" is not an option. ${advice}`);
}
