import { exportDocument } from '@/lib/policy/export';
import type { ExportTarget } from '@/lib/policy/export/types';
import { type Finding, placeFindings } from '@/lib/policy/findings';
import type { LoadedFiles } from '@/lib/policy/load';
import type { LoadOptions } from './load';
import { Misuse } from './output';

export interface TargetOptions extends LoadOptions {
  target?: ExportTarget;
  values?: boolean;
  everyRow?: Map<string, string>;
}

const withOption = (finding: Finding): Finding =>
  finding.code === 'export-every-row'
    ? { ...finding, advice: `${finding.advice} Name the column with --every-row '${finding.endpoint}=COLUMN'.` }
    : finding;

export function exportLoaded(
  { document, layoutOf, knownKeys, contents }: LoadedFiles,
  { target, values, everyRow }: TargetOptions,
) {
  const keys = new Set(document.endpoints.map(({ key }) => key));
  const stray = [...(everyRow?.keys() ?? [])].find((key) => !keys.has(key));
  if (stray !== undefined) throw new Misuse(`--every-row names "${stray}", which is not an endpoint of this policy.`);
  const { files, findings } = exportDocument(document, {
    target,
    values,
    layoutOf,
    knownKeys,
    everyRowColumns: everyRow,
  });
  return { files, findings: placeFindings(findings.map(withOption), contents.locate) };
}
