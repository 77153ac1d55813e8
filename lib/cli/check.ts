import { type Finding, hasErrors, placeFindings, type Severity } from '@/lib/policy/findings';
import { stringifyJson } from '@/lib/policy/json/stringify';
import type { LoadedFiles } from '@/lib/policy/load';
import type { AccessDocument } from '@/lib/policy/resource/types';
import type { TargetOptions } from './export';
import { holdsEndpointPolicy, loadPaths } from './load';
import { count, FAILED, print } from './output';
import { findingsText } from './report';

const accessCounts = ({ permissions, roles, policies, resourceRules }: AccessDocument) => [
  count(permissions.length, 'permission'),
  count(roles.length, 'role'),
  policies.length === 1 ? '1 policy' : `${policies.length} policies`,
  count(resourceRules.length, 'resource rule'),
];

function summary(loaded: LoadedFiles | undefined, findings: Finding[]): string {
  const tally = (severity: Severity) =>
    count(findings.filter((finding) => finding.severity === severity).length, severity);
  const verdict = `${tally('error')}, ${tally('warning')}`;
  if (!loaded || hasErrors(findings)) return `${verdict}.`;
  const { endpoints, rules } = loaded.document;
  const { access } = loaded;
  const held = [
    ...(access && !holdsEndpointPolicy(loaded)
      ? []
      : [count(endpoints.length, 'endpoint'), count(rules.length, 'rule')]),
    ...(access ? accessCounts(access) : []),
  ];
  return `${held.slice(0, -1).join(', ')} and ${held.at(-1)}: ${verdict}.`;
}

export async function check(paths: string[], options: TargetOptions & { json?: boolean }): Promise<void> {
  let { loaded, findings } = await loadPaths(paths, options);
  if (loaded && options.target && !hasErrors(findings)) {
    const { exportLoaded } = await import('./export');
    findings = placeFindings([...findings, ...exportLoaded(loaded, options).findings]);
  }
  const ok = !hasErrors(findings);
  if (!ok) process.exitCode = FAILED;
  if (options.json) await print(`${stringifyJson({ ok, files: loaded?.contents.files ?? [], findings }, 2)}\n`);
  else await print(`${findingsText(findings)}${findings.length > 0 ? '\n' : ''}${summary(loaded, findings)}\n`);
}
