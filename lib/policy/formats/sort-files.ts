import type { Finding } from '@/lib/policy/findings';
import { isRecord } from '@/lib/policy/json/values';
import { parseFile, type SourceFile } from './parse-file';
import { kindOf, resemblesPolicy } from './recognise';
import type { FileKind, TextFile } from './types';

export interface GivenFile extends TextFile {
  /** It was found in a folder rather than named, so it may have nothing to do with the policy. */
  incidental?: boolean;
}

interface SortedFile {
  given: GivenFile;
  kind: FileKind;
  parsed?: SourceFile;
  findings: Finding[];
}

export const KNOWN_FILES =
  'Lightkeeper reads OpenAPI, a hybrid spec, an MCP tool list, rule.yml, access-control.yml, values.yml, policies.yaml and saved tests.';

export const passedOver = (file: string): Finding => ({
  severity: 'info',
  code: 'passed-over',
  file,
  message: 'Passed over, since it is not part of a policy.',
  advice: 'If it is, name it by itself to see why it was not read.',
});

export function sortFile(given: GivenFile): SortedFile {
  const { parsed, findings } = parseFile(given);
  return { given, parsed, findings, kind: parsed ? kindOf(parsed, given.incidental === true) : 'unknown' };
}

/** What to say of a file that gave nothing. */
export function unknownFileFindings({ given, parsed, findings }: SortedFile): Finding[] {
  if (given.incidental && !resemblesPolicy(given)) return [passedOver(given.name)];
  if (!parsed) return findings;
  if (isRecord(parsed.value) && Object.hasOwn(parsed.value, 'appliedPathPrefixes')) {
    // light-4j's response-filter.yml comes with its exports, and only says where the gateway looks for filters.
    return [{ ...passedOver(given.name), advice: 'An export for light-4j writes it afresh.' }];
  }
  const at = parsed.locate([]);
  if (parsed.value !== null) {
    const message = 'This is not a kind of file that can be read.';
    const advice = `${KNOWN_FILES} Check the spelling and indentation of its top-level keys.`;
    return [{ severity: 'error', code: 'unknown-file', ...at, message, advice }];
  }
  // Comments alone are somebody's choice. No text at all is more often a failed copy.
  const severity = given.content.trim() === '' ? 'error' : 'warning';
  const advice = 'Check that it was saved whole, or leave it out.';
  return [{ severity, code: 'empty-file', ...at, message: 'The file holds nothing to read.', advice }];
}
