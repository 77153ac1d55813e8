import { sections } from '@/lib/policy/document/read';
import { type Finding, nearest } from '@/lib/policy/findings';
import { findingAt } from './agreed';
import { settings } from './known-keys';
import type { SourceFile } from './parse-file';
import { entriesOf, type Part } from './part';

const looksLikeEndpoint = (key: string) => /[@/]/.test(key);

/** A top-level key of rule.yml that is not a section. One that was meant as policy is an error. */
export function strayKey(file: SourceFile, key: string, part: Part): Finding[] {
  const section = nearest(key, sections);
  const stray = (severity: 'error' | 'warning', advice: string) => [
    findingAt(part, severity, 'unknown-section', `"${key}" is not a section of a rule file.`, advice),
  ];
  if (section) return stray('error', `Did you mean "${section}"?`);
  if (settings.includes(key)) return stray('error', 'Move this setting to access-control.yml.');
  if (looksLikeEndpoint(key)) return stray('error', 'Indent it under endpointRules.');
  if (file.holdsAnchor(key)) return [];
  const inner = entriesOf(part).map(([name]) => name);
  if (inner.some(looksLikeEndpoint)) return stray('error', 'Did you mean "endpointRules"?');
  if (['req-acc', 'res-fil', 'permission', 'roles', 'row', 'col', 'actions', 'expression'].includes(key)) {
    return stray('error', 'Indent it under its endpoint or rule.');
  }
  return stray('warning', 'It is ignored. The sections are ruleBodies and endpointRules.');
}
