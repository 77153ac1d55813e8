import type { EndpointEntry, Holder, PolicyDocument } from '@/lib/policy/document/types';
import { cellInForce } from '@/lib/policy/draft/cell';
import { grantedHolders } from '@/lib/policy/draft/holders';
import type { CellContext } from '@/lib/policy/draft/types';
import { splitKey } from '@/lib/policy/endpoint/key';

/** Something to try, and how much it shows: a grant 1, hidden columns 1 more, filtered rows 2 more, or 3 in a list. */
interface Showing {
  endpoint?: string;
  holder?: Holder;
  score: number;
}

export const SHOWS_A_FILTER = 2;

const better = (a: Showing, b: Showing) => (b.score > a.score ? b : a);

function showingOf(entry: EndpointEntry, context: CellContext): Showing {
  const forRows = splitKey(entry.key).path.endsWith('}') ? 2 : 3;
  const showings = grantedHolders(entry).map((holder) => {
    const { granted, rows, columns } = cellInForce(entry, holder, context);
    return {
      endpoint: entry.key,
      holder,
      score: granted ? 1 + (columns ? 1 : 0) + (Array.isArray(rows) ? forRows : 0) : 0,
    };
  });
  return showings.reduce(better, { endpoint: entry.key, score: 0 });
}

/** The endpoint and holder, among `entries`, that best show the policy at work. */
export function showcase({ config, rules, endpoints }: PolicyDocument, entries = endpoints): Showing {
  const context = { config, rules: new Map(rules.map((rule) => [rule.ruleId, rule])) };
  return entries.map((entry) => showingOf(entry, context)).reduce(better, { score: -1 });
}
