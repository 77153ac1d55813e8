import type { PolicyDocument } from '@/lib/policy/document/types';
import { writeDocument } from '@/lib/policy/document/write';
import { writeFiles } from './files';
import { inCanonicalOrder } from './order';
import type { ExportOptions, ExportResult } from './types';

/** The files of a valid policy for a target. The same policy always gives the same text. */
export function exportDocument(document: PolicyDocument, options: ExportOptions = {}): ExportResult {
  if ((options.target ?? 'lightkeeper') !== 'lightkeeper') throw new Error(`Cannot export to ${options.target}.`);
  const { config, rules } = writeDocument(inCanonicalOrder(document));
  const files = writeFiles({ rule: rules, 'access-control': config }, options.values ?? false);
  return { files, findings: [], everyRow: [] };
}
