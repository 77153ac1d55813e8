import { writeYaml } from '@/lib/policy/export/yaml';
import { type Finding, placeFindings } from '@/lib/policy/findings';
import { assembleAccess } from '@/lib/policy/formats/assemble-access';
import { sortFile } from '@/lib/policy/formats/sort-files';
import type { TextFile } from '@/lib/policy/formats/types';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { testsFile } from '@/lib/policy/saved-tests/file';
import type { PolicyTest } from '@/lib/policy/saved-tests/types';
import type { AccessDocument } from './types';
import { writeAccess } from './write';

/** Reads and validates `policies.yaml`, in YAML or JSON. `access` is absent if a finding is an error. */
export const readAccessFile = (file: TextFile) => accessIn(sortFile(file));

export function accessIn(sorted: ReturnType<typeof sortFile>): { access?: AccessDocument; findings: Finding[] } {
  const { parsed, kind } = sorted;
  if (parsed && kind === 'access') {
    const { access, findings } = assembleAccess([parsed]);
    return { ...(access && { access }), findings: placeFindings([...sorted.findings, ...findings]) };
  }
  if (!parsed) return { findings: sorted.findings };
  const message = parsed.value === null ? 'The file holds nothing to read.' : 'This is not a resource policy.';
  const advice = 'Its top-level keys are permissions, roles, policies, resource_rules, subjects and resources.';
  return { findings: [{ severity: 'error', code: 'unknown-file', ...parsed.locate([]), message, advice }] };
}

/** Saved tests, in the format of the policy that they go with. */
export function accessTestsFile(tests: readonly PolicyTest[], format: 'yaml' | 'json'): TextFile {
  if (format === 'yaml') return testsFile(tests, 'policies.tests.yaml');
  const values = tests.map(({ name, question, expect }) => ({ name, ...question, expect }));
  return { name: 'policies.tests.json', content: `${stringifyJson(values, 2)}\n` };
}

/** The same document always gives the same text. */
export function accessFile(access: AccessDocument, format: 'yaml' | 'json'): TextFile {
  const value = writeAccess(access);
  return { name: `policies.${format}`, content: format === 'yaml' ? writeYaml(value) : `${stringifyJson(value, 2)}\n` };
}
