import type { Finding } from '@/lib/policy/findings';
import { parseFile } from './parse-file';
import type { Part } from './part';

/** Parses JSON or YAML that a string holds. All of it stands where that string does. */
export function parseEmbedded(text: string, home: Part): { part?: Part; findings: Finding[] } {
  const { parsed, findings } = parseFile({ name: '', content: text });
  if (parsed) return { part: { ...parsed, locate: () => home.locate([]) }, findings: [] };
  return {
    findings: findings.map(({ severity, code, line, column, message, advice }) => ({
      severity,
      code,
      ...home.locate([]),
      message: `The text of this value is broken at its line ${line}, column ${column}. ${message}`,
      advice,
    })),
  };
}
