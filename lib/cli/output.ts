import { once } from 'node:events';
import { type Finding, placeOf } from '@/lib/policy/findings';
import { messageOf } from '@/lib/policy/text';

export const FAILED = 1;
export const MISUSED = 2;

/** The command was called wrongly, which says nothing about the policy. */
export class Misuse extends Error {}

/** Writes to standard output, waiting while a slow reader catches up. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

export const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`;

/** Names come from files, and must not be able to move a terminal's cursor or break a line. */
export const printable = (text: string) =>
  text.replace(
    /[\p{Cc}\p{Surrogate}\ufffe\uffff]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export function findingLines(finding: Finding): string[] {
  const { severity, code, message, advice } = finding;
  return [[placeOf(finding), severity, `${message} [${code}]`].filter(Boolean).join(': '), `  ${advice}`];
}

export const linesText = (lines: string[]) => lines.map((line) => `${printable(line)}\n`).join('');

/** The reason in a failed file operation, without the call and path that Node adds. */
export const reasonOf = (error: unknown) => messageOf(error).replace(/^E[A-Z]+: ([^,]+),.*$/s, '$1');
