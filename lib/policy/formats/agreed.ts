import type { Finding, Severity } from '@/lib/policy/findings';
import { groupByKey } from '@/lib/policy/group-by';
import type { Part } from './part';
import { sameValue } from './same-value';

export const findingAt = (part: Part, severity: Severity, code: string, message: string, advice: string): Finding => ({
  severity,
  code,
  ...part.locate([]),
  message,
  advice,
});

export function placeText(part: Part): string {
  const at = part.locate([]);
  return at ? `${at.file} at line ${at.line}` : 'another place';
}

/** The first of the parts that give one thing. Each that says otherwise is an error, since either might be meant. */
export function agreed<T extends Part>(what: string, parts: readonly T[], findings: Finding[]): T | undefined {
  const [first, ...others] = parts;
  if (!first) return undefined;
  for (const other of others.filter(({ value }) => !sameValue(value, first.value))) {
    const message = `${what} is given here and, differently, in ${placeText(first)}.`;
    findings.push(
      findingAt(other, 'error', 'given-twice', message, 'Keep the one that is in use, and leave the other out.'),
    );
  }
  return first;
}

/** One part for each key, where those that share a key agree. */
export function agreedEntries(
  entries: Iterable<readonly [string, Part]>,
  describe: (key: string) => string,
  findings: Finding[],
): [string, Part][] {
  return [...groupByKey(entries)].flatMap<[string, Part]>(([key, parts]) => {
    const part = agreed(describe(key), parts, findings);
    return part ? [[key, part]] : [];
  });
}
