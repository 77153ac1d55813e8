import { describeHolder } from '@/lib/policy/document/describe';
import type { EndpointEntry, Holder } from '@/lib/policy/document/types';
import { cellOf, sameCell } from '@/lib/policy/draft/cell';
import { editCell } from '@/lib/policy/draft/edit-cell';
import { distinctHolders, holdersOf } from '@/lib/policy/draft/holders';
import { entryJson, sameEntry } from '@/lib/policy/draft/same';
import type { CellContext } from '@/lib/policy/draft/types';
import { editKeys } from './keys';
import type { InVersion, Pending } from './types';
import { cellInWords, changedFields } from './words';

export const changedHolders = (before: EndpointEntry, after: EndpointEntry) =>
  distinctHolders([...holdersOf(before), ...holdersOf(after)]).filter(
    (holder) => !sameCell(cellOf(before, holder), cellOf(after, holder)),
  );

/** `after`, with these holders' cells as they are in `before`. */
export const withCellsOf = (before: EndpointEntry, after: EndpointEntry, holders: Holder[], context: CellContext) =>
  holders.reduce((entry, holder) => editCell(entry, holder, cellOf(before, holder), context), after);

/** A change for each cell where the cells account for the whole difference, and otherwise one for the endpoint. */
export function pendingEntry(
  ref: InVersion,
  was: EndpointEntry | undefined,
  now: EndpointEntry | undefined,
  context: CellContext,
): Pending[] {
  if (was && now && entryJson(was) === entryJson(now)) return [];
  const endpoint = (now ?? was)?.key ?? '';
  const whole = (how: Pending['change']['how'], text: string): Pending[] => [
    { key: editKeys.endpoint(ref, endpoint), now, change: { part: 'endpoint', ...ref, endpoint, how, text } },
  ];
  if (!was || !now) return now ? whole('added', 'New in the policy') : whole('removed', 'No longer in the policy');

  const holders = changedHolders(was, now);
  if (holders.length === 0 || !sameEntry(withCellsOf(was, now, holders, context), was))
    return whole('changed', `Its ${changedFields(was, now)}`);
  return holders.map((holder) => {
    const cell = cellOf(now, holder);
    const text = `${describeHolder(holder)}: ${cellInWords(cell)}`;
    const before = cellInWords(cellOf(was, holder));
    const change = { part: 'endpoint', ...ref, endpoint, holder, how: 'changed', text, before } as const;
    return { key: editKeys.endpoint(ref, endpoint, holder), now: cell, change };
  });
}
