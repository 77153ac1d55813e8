import { portalError } from '@/lib/contracts/errors';

export function found<Row>(row: Row | null | undefined, what: string): Row {
  if (row === null || row === undefined) throw portalError('notFound', `${what} does not exist.`);
  return row;
}

/** Commands in a host run one at a time, so a version that is current here is still current at the write. */
export function requireCurrent(row: { aggregateVersion?: number }, given: number, what: string): void {
  if (row.aggregateVersion !== given) throw portalError('stale', `Someone else changed ${what} after you opened it.`);
}

export const nextVersion = { aggregateVersion: { increment: 1 } };
