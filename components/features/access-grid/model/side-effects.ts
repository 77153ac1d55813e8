import type { EndpointEntry, Holder } from '@/lib/policy/document/types';
import { cellInForce } from '@/lib/policy/draft/cell';
import { holdersOf, sameHolder } from '@/lib/policy/draft/holders';
import type { CellContext } from '@/lib/policy/draft/types';

const sameRules = (a: EndpointEntry, b: EndpointEntry) =>
  JSON.stringify([a.requestRules, a.responseRules]) === JSON.stringify([b.requestRules, b.responseRules]);

/** The holders whose idle grants or filters come into force, because an edit attaches a rule that reads them. */
export function wokenBy(before: EndpointEntry, after: EndpointEntry, context: CellContext, edited?: Holder) {
  const others = sameRules(before, after) ? [] : holdersOf(before).filter((one) => !edited || !sameHolder(one, edited));
  const cells = others.map((holder) => ({
    holder,
    was: cellInForce(before, holder, context),
    now: cellInForce(after, holder, context),
  }));
  const filters = cells.filter(
    ({ was, now }) => (!was.columns && now.columns) || (!Array.isArray(was.rows) && Array.isArray(now.rows)),
  );
  return {
    grants: cells.filter(({ was, now }) => !was.granted && now.granted).map(({ holder }) => holder),
    filters: filters.map(({ holder }) => holder),
  };
}
