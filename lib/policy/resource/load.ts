import { type Finding, hasErrors } from '@/lib/policy/findings';
import { readAccess } from './read';
import type { AccessDocument } from './types';
import { accessErrors, validateAccess } from './validate';

/** Reads and validates the parsed contents of `policies.yaml`. `access` is absent if a finding is an error. */
export function loadAccess(value: unknown): { access?: AccessDocument; findings: Finding[] } {
  const { access, findings: read } = readAccess(value);
  if (!hasErrors(read)) {
    const findings = [...read, ...validateAccess(access)];
    return { ...(!hasErrors(findings) && { access }), findings };
  }
  // What could not be read would be reported again as missing.
  const failed = new Set(read.flatMap(({ severity, path }) => (severity === 'error' ? [path?.join('\n')] : [])));
  const isEcho = ({ code, path = [] }: Finding) =>
    failed.has(path.join('\n')) || (code === 'missing-key' && failed.has(path.slice(0, -1).join('\n')));
  return { findings: [...read, ...accessErrors(access).filter((finding) => !isEcho(finding))] };
}
