import type { Finding } from '@/lib/policy/findings';
import { memoised } from '@/lib/policy/memoised';
import type { ChosenFile } from './chosen-files';

const BEFORE = 50;
const AFTER = 40;

const linesOf = memoised(({ content = '' }: ChosenFile) => content.split(/\r\n?|\n/));

/** The line that a finding points at, split at its column. A minified file is one line, so long ones are cut short. */
export function sourceLine(files: readonly ChosenFile[], { file: name, line, column = 1 }: Finding) {
  const file = files.find((candidate) => candidate.name === name);
  if (file?.content === undefined || line === undefined) return undefined;
  const text = linesOf(file)[line - 1];
  if (!text?.trim()) return undefined;
  const at = column - 1;
  const [marked = ''] = text.slice(at, at + AFTER).match(/^(?:[^\s,:]+|.)/su) ?? [];
  const end = at + marked.length;
  return {
    before: (at > BEFORE ? '…' : '') + text.slice(Math.max(0, at - BEFORE), at),
    marked,
    after: text.slice(end, end + AFTER) + (text.length > end + AFTER ? '…' : ''),
  };
}
