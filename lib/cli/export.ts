import { exportCedar } from '@/lib/policy/cedar/export';
import { exportDocument } from '@/lib/policy/export';
import type { ExportTarget } from '@/lib/policy/export/types';
import { type Finding, placeFindings } from '@/lib/policy/findings';
import type { LoadedFiles } from '@/lib/policy/load';
import { accessFile } from '@/lib/policy/resource/file';
import { holdsEndpointPolicy, type LoadOptions } from './load';
import { Misuse } from './output';

export interface TargetOptions extends LoadOptions {
  target?: ExportTarget | 'cedar';
  values?: boolean;
  everyRow?: Map<string, string>;
}

const withOption = (finding: Finding): Finding =>
  finding.code === 'export-every-row'
    ? { ...finding, advice: `${finding.advice} Name the column with --every-row '${finding.endpoint}=COLUMN'.` }
    : finding;

function exportEndpoints(
  { document, layoutOf, knownKeys, contents }: LoadedFiles,
  { target, values, everyRow }: TargetOptions & { target?: ExportTarget },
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

function exportForCedar(loaded: LoadedFiles, { values, everyRow }: TargetOptions) {
  const { access, contents } = loaded;
  if (values || everyRow) throw new Misuse('--values and --every-row are for gateways, and do not go with Cedar.');
  if (!access) throw new Misuse('Cedar takes a resource policy, and the files hold none. Add a policies.yaml.');
  const { files, findings } = exportCedar(access);
  const leftOut: Finding = {
    severity: 'warning',
    code: 'export-cedar-endpoints',
    message: 'Cedar has no routes and no row or column filters, so the endpoint policy is left out.',
    advice: 'Convert it for a gateway, with another --target.',
  };
  return {
    files,
    findings: placeFindings([...findings, ...(holdsEndpointPolicy(loaded) ? [leftOut] : [])], contents.locate),
  };
}

export function exportLoaded(loaded: LoadedFiles, given: TargetOptions) {
  if (given.target === 'cedar') return exportForCedar(loaded, given);
  const options = { ...given, target: given.target };
  const { access, contents } = loaded;
  if (!access) return exportEndpoints(loaded, options);
  const alone = !holdsEndpointPolicy(loaded);
  const { files, findings } = alone ? { files: [], findings: [] } : exportEndpoints(loaded, options);
  const { target = 'lightkeeper' } = options;
  if (target === 'lightkeeper') return { files: [...files, accessFile(access, 'yaml')], findings };
  const leftOut: Finding = {
    severity: alone ? 'error' : 'warning',
    code: 'export-resource-policy',
    file: contents.files.find(({ kind }) => kind === 'access')?.name,
    message: `${target} has no resource policy, so this file is left out.`,
    advice: 'Ask Lightkeeper about resources, through its library or its decision API.',
  };
  return { files, findings: placeFindings([...findings, leftOut]) };
}
