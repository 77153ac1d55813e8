import { textProblem } from '@/lib/policy/document/names';
import type { Finding, SourcePath } from '@/lib/policy/findings';
import { isRecord } from '@/lib/policy/json/values';

/** Errors for the values that would not be read back as they are: a policy file has no way to escape `${`. */
export function unsafeTextFindings(value: unknown, path: SourcePath): Finding[] {
  if (Array.isArray(value)) return value.flatMap((item, index) => unsafeTextFindings(item, [...path, index]));
  if (isRecord(value)) return Object.entries(value).flatMap(([key, item]) => unsafeTextFindings(item, [...path, key]));
  const problem = typeof value === 'string' ? textProblem(value) : undefined;
  if (problem === undefined) return [];
  const [, section, name] = path;
  return [
    {
      severity: 'error',
      code: 'export-unsafe-text',
      message: `${JSON.stringify(value)} cannot be written to a policy file, so the export refuses every request. ${problem}`,
      advice: 'Change the text. In CEL, write "${" as "\\u0024{".',
      path,
      ...(section === 'endpointRules' && { endpoint: String(name) }),
      ...(section === 'ruleBodies' && { ruleId: String(name) }),
    },
  ];
}
