import { keysOfThing } from '@/lib/policy/api/envelope';
import { quoted } from '@/lib/policy/document/place';
import { runs } from '@/lib/policy/draft/attached';
import type { FilterCheck } from './context';
import { onEndpoint } from './report';

const MOST_NAMED = 8;

/** An entity with a list called `items` is taken for an envelope, so no column filter reaches its own fields. */
export const fieldsBesideItems: FilterCheck = ({ entry, schema }, context) => {
  if (schema?.layout.kind !== 'items' || !entry.columns?.length || !runs(entry, 'columns', context)) return [];
  // A count is known by the list that it counts: `itemCount`, `itemsCount`.
  const fields = keysOfThing(['item', 'items', ...schema.layout.siblings]).slice(2);
  if (fields.length === 0) return [];
  const more = fields.length > MOST_NAMED ? ` and ${fields.length - MOST_NAMED} more` : '';
  return [
    onEndpoint(entry.key, ['permission', 'col'], {
      code: 'fields-beside-items',
      message: `The filters of ${entry.key} take "items" for the rows, so every caller gets ${quoted(fields.slice(0, MOST_NAMED))}${more} unfiltered.`,
      advice:
        'If the whole response is one row, set rowsAt to "" and name the columns of the list as "/items/name". If the items are the rows, set rowsAt to "/items".',
    }),
  ];
};
