// A decision's id is a version 7 UUID. It starts with the decision's time, so one index orders, finds and prunes the log.

const format = /^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;

function timePart(at: number): string {
  const hex = Math.max(0, Math.floor(at)).toString(16).padStart(12, '0');
  return `${hex.slice(0, 8)}-${hex.slice(8)}-`;
}

let [last, prefix, count] = [-1, '', 0];

/** Ids that one process makes within a millisecond are in order too. */
export function newDecisionId(at: number): string {
  if (at !== last) [last, prefix, count] = [at, timePart(at), 0];
  return prefix + (0x7000 | (count++ & 0xfff)).toString(16) + crypto.randomUUID().slice(18);
}

export const isDecisionId = (value: unknown): value is string => typeof value === 'string' && format.test(value);

export const timeOfId = (id: string) => Number.parseInt(id.slice(0, 8) + id.slice(9, 13), 16);

/** It sorts after the id of every earlier decision, and before all the rest. */
export const firstIdAt = (at: number) => `${timePart(at)}0000-0000-000000000000`;
