import type { EndpointEntry } from '@/lib/policy/document/types';
import { columnPath, parsePointer } from '@/lib/policy/json/pointer';
import type { ColumnUse } from './column-uses';
import type { FilterCheck } from './context';
import { onEndpoint } from './report';
import type { Schema } from './schema';

/** Without `rowsAt` the envelope is the row. A filter may mean that, by naming `/data/amount` or `total`. */
function aimAtEnvelope(uses: ColumnUse[], { layout, columns }: Schema): boolean {
  const outer = new Set([parsePointer(layout.rowsAt ?? ''), ...layout.siblings.map(columnPath)].map(([key]) => key));
  return uses.every(({ keys: [key = ''] }) => outer.has(key) && !columns.has(key));
}

/** Whether the rows that the filters see are the ones that the layout describes. */
export const findsRows = (entry: EndpointEntry, { layout }: Schema) =>
  layout.kind !== 'other' && (layout.rowsAt ?? '') === (entry.rowsAt ?? '');

export const missedRows: FilterCheck = ({ entry, uses, schema }) => {
  if (!schema || findsRows(entry, schema)) return [];
  const { layout } = schema;
  const report = (message: string, advice: string) => [
    onEndpoint(entry.key, entry.rowsAt ? ['permission', 'rowsAt'] : ['permission'], {
      code: 'filter-misses-rows',
      message,
      advice,
    }),
  ];

  if (layout.kind === 'other') {
    if (layout.open) return [];
    return report(
      `By its schema, the response of ${entry.key} holds no objects to filter, so its filters turn it into an error.`,
      'Remove the filters, or correct the schema.',
    );
  }
  const remedy = layout.rowsAt ? `Set rowsAt to "${layout.rowsAt}".` : 'Remove rowsAt, or correct it.';
  if (entry.rowsAt) return report(`The schema of ${entry.key} has no rows at "${entry.rowsAt}".`, remedy);
  if (aimAtEnvelope(uses, schema)) return [];
  return report(
    `The response of ${entry.key} keeps its rows at "${layout.rowsAt}", but the filters look only at the envelope around them.`,
    remedy,
  );
};
