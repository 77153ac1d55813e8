import { describeHolder } from '@/lib/policy/document/describe';
import type { Holder } from '@/lib/policy/document/types';
import { grantedHolders, holderId } from '@/lib/policy/draft/holders';
import { nearest } from '@/lib/policy/findings';
import type { EntryCheck } from './context';
import { filterPath, holderOf, onEndpoint } from './report';

/** Each is compared with every grant. A block with more ungranted holders than this narrows on purpose. */
const MOST_UNGRANTED = 50;

/** A filter for an ungranted holder is legal, so only one that looks like a slip for an unfiltered grant is reported. */
export const filtersForNearNames: EntryCheck = (entry) => {
  const roles = new Set(entry.grants.role?.names);
  const isGrantedRole = ({ dimension, name }: Holder) => dimension === 'role' && roles.has(name);
  // The usual entry, which needs no more work.
  if ([entry.rows, entry.columns].every((filters = []) => filters.every(isGrantedRole))) return [];
  const granted = grantedHolders(entry);
  const grantedIds = new Set(granted.map(holderId));

  function check(block: 'row' | 'col', noun: string, filters: readonly Holder[] = []) {
    const ungranted = filters.filter((holder) => !grantedIds.has(holderId(holder)));
    if (ungranted.length === 0 || ungranted.length > MOST_UNGRANTED) return [];
    const filteredIds = new Set(filters.map(holderId));
    const unfiltered = granted.filter((holder) => !filteredIds.has(holderId(holder)));
    return ungranted.flatMap((holder) => {
      const names = unfiltered.filter(({ dimension }) => dimension === holder.dimension).map(({ name }) => name);
      const near = nearest(holder.name, names);
      // A difference in case alone has a warning of its own.
      if (near === undefined || near.toLowerCase() === holder.name.toLowerCase()) return [];
      return onEndpoint(entry.key, filterPath(block, holder), {
        code: 'filter-for-near-name',
        holder: holderOf(holder),
        message: `On ${entry.key}, the ${describeHolder(holder)} has a ${noun} entry but no grant, and "${near}" has a grant but no ${noun} entry.`,
        advice: `Did you mean "${near}"? As it is, the entry does not apply to "${near}".`,
      });
    });
  }
  return [...check('row', 'row', entry.rows), ...check('col', 'column', entry.columns)];
};
