import { readDocument } from '@/lib/policy/document/read';
import { type Finding, hasErrors, type SourcePath } from '@/lib/policy/findings';
import { convertLegacyRules } from '@/lib/policy/legacy/convert';
import { childOf, type Part } from './part';
import { keepTypedText } from './typed-text';

/** Drops what follows from an earlier error at the same place, such as an unfilled placeholder not being a boolean. */
function withoutEchoes(later: Finding[], earlier: Finding[]): Finding[] {
  if (!hasErrors(earlier)) return later;
  const keyOf = (path: SourcePath) => JSON.stringify(path);
  const failed = new Set(earlier.flatMap(({ severity, path }) => (severity === 'error' && path ? [keyOf(path)] : [])));
  return later.filter(({ path = [] }) => !path.some((_, index) => failed.has(keyOf(path.slice(0, index + 1)))));
}

/** Reads an assembled policy, converting its condition rows first. */
export function readSource(assembled: Part, earlier: Finding[]) {
  const source = keepTypedText(assembled);
  const legacy = convertLegacyRules(childOf(source, 'rules').value, source.textAt);
  const read = readDocument({ config: childOf(source, 'config').value, rules: legacy.rules });
  const findings = withoutEchoes([...legacy.findings, ...read.findings], earlier);
  return { document: read.document, conversions: legacy.conversions, findings };
}
