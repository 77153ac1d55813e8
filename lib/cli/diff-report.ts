import { inWords } from '@/lib/policy/document/describe';
import { groupBy } from '@/lib/policy/group-by';
import type { ImpactLine } from '@/lib/policy/impact/types';
import { count, linesText } from './output';

const headings = ['Widens', 'May widen', 'May change', 'Narrows', 'No effect'] as const;

function headingOf({ effect, uncertain }: ImpactLine): (typeof headings)[number] {
  if (uncertain) return effect === 'narrows' ? 'May change' : 'May widen';
  return ({ widens: 'Widens', changes: 'May widen', narrows: 'Narrows', none: 'No effect' } as const)[effect];
}

function sectionsOf(changes: readonly ImpactLine[]) {
  const groups = groupBy(changes, headingOf);
  return headings.flatMap((heading) => {
    const texts = groups.get(heading)?.map(({ text }) => text);
    return texts ? [{ heading, texts }] : [];
  });
}

function summary(changes: readonly ImpactLine[]): string {
  const felt = changes.filter(({ effect }) => effect !== 'none');
  if (felt.length === 0) return "Nobody's access changes.";
  const parts = sectionsOf(felt).map(({ heading, texts: { length } }) => {
    const verb = heading.toLowerCase();
    return `${length} ${length === 1 ? verb : verb.replace(/s$/, '')}`;
  });
  return `${count(felt.length, 'change')} to access: ${inWords(parts)}.`;
}

export const textReport = (changes: readonly ImpactLine[]) =>
  linesText([
    ...sectionsOf(changes).flatMap(({ heading, texts }) => [heading, ...texts.map((text) => `  ${text}`), '']),
    summary(changes),
  ]);

function codeSpan(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0);
  const [fence, padding] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return fence + padding + text + padding + fence;
}

const PLAIN_WORD = /^\p{L}[\p{L}\p{N}'-]*$/u;

/** A backslash does not stop a code host from making links and mentions, so all but plain words go in code spans. */
const asMarkdown = (text: string) =>
  text
    .split(' ')
    .filter(Boolean)
    .map((token, at) => {
      const word = token.replace(/(?<=.)[.,:;]$/, '');
      const isPlain = PLAIN_WORD.test(word) || (at > 0 && /^\d+$/.test(word));
      return isPlain ? token : codeSpan(word) + token.slice(word.length);
    })
    .join(' ');

export const markdownReport = (changes: readonly ImpactLine[]) =>
  linesText([
    `**${summary(changes)}**`,
    ...sectionsOf(changes).flatMap(({ heading, texts }) => [
      ...['', `### ${heading}`, ''],
      ...texts.map((text) => `- ${asMarkdown(text)}`),
    ]),
  ]);
