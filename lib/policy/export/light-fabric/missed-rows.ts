import type { ResponseLayout } from '@/lib/policy/api/types';
import type { Endpoint } from '@/lib/policy/export/gateway/endpoints';
import type { Gap } from '@/lib/policy/export/gateway/gaps';
import type { ExportOptions } from '@/lib/policy/export/types';

const mayHoldItems = (layout: ResponseLayout | undefined) =>
  layout?.kind !== 'array' && (!layout || layout.open || layout.columns.some(({ name }) => name === 'items'));

/** The gap of an endpoint whose `rowsAt` points where Light-Fabric would not look. */
export function missedRows({ rowsAt, response, source }: Endpoint, { layoutOf }: ExportOptions): Gap | undefined {
  if (rowsAt === undefined || response.every((rule) => rule.actions.length === 0)) return undefined;
  const gap = { code: 'export-envelope', path: ['permission', 'rowsAt'] };
  if (rowsAt !== '') {
    return {
      ...gap,
      message: `Light-Fabric finds rows only in an array or under "items", not at ${rowsAt}, so the exported policy fails the response.`,
      advice:
        'Have the service return an array or "items" and remove rowsAt, or enforce this endpoint with Lightkeeper.',
    };
  }
  if (!mayHoldItems(layoutOf?.(source))) return undefined;
  return {
    ...gap,
    message:
      'Light-Fabric takes a list called "items" for the rows and would leak the fields beside it, so the exported policy fails the response.',
    advice: 'Have the service give the list another name and remove rowsAt, or enforce this endpoint with Lightkeeper.',
    wrap: ([row]) => ({ ...row, items: [] }),
  };
}
