import { nearest } from '@/lib/policy/findings';
import { CsvFault, type CsvRow, columnLetter } from './table';

/** `attributes` holds pairs, `region=north`. `attribute` holds the values of the one that is named. */
export type Meaning =
  { holds: 'email' | 'role' | 'group' | 'position' | 'attributes' } | { holds: 'attribute'; name: string };

const emailHeadings = /^(user|work|primary|member|business)?e?mail(s|address(es)?|adresse)?$/;
const loginHeadings = /^(user|username|member|login|upn|userprincipalname)$/;
const listHeadings = [
  ['role', /^roles?(ids?|names?)?\d*$/],
  ['group', /^(groups?|teams?)(ids?|names?)?\d*$/],
  ['position', /^positions?(ids?|names?)?\d*$/],
  ['attributes', /^attr(ibute)?s?\d*$/],
] as const;

/** `E-mail address *` and `Role(s)` come to `emailaddress` and `roles`. */
const squeezed = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/\((optional|required)\)/, '')
    .replace(/[^\p{L}\p{N}]/gu, '');

const listIn = (heading: string) => listHeadings.find(([, pattern]) => pattern.test(squeezed(heading)))?.[0];

function emailColumns(headings: string[]): number[] {
  const where = (pattern: RegExp) => headings.flatMap((text, index) => (pattern.test(squeezed(text)) ? index : []));
  const named = where(emailHeadings);
  return named.length > 0 ? named : where(loginHeadings).slice(0, 1);
}

/** How much a row looks like the header. Without a column of emails it cannot be. */
export const headerScore = (cells: string[]) =>
  emailColumns(cells).length > 0 && !cells.some((cell) => cell.includes('@'))
    ? 1 + Number(cells.length > 1) + cells.filter(listIn).length
    : 0;

function meaningOf(heading: string, attributes: readonly string[]): Meaning | undefined {
  const holds = listIn(heading);
  if (holds) return { holds };
  const declared = /^attr(?:ibute)?\s*[:.]\s*(.+)$/is.exec(heading)?.[1];
  const sought = declared ?? heading;
  const alike = attributes.filter((name) => squeezed(name) !== '' && squeezed(name) === squeezed(sought));
  const name = attributes.includes(sought) ? sought : alike.length === 1 ? alike[0] : declared;
  return name === undefined ? undefined : { holds: 'attribute', name };
}

function whyLeftOut(heading: string): string {
  if (/portal|admin/i.test(heading)) return 'No column can give a portal role.';
  const near = nearest(squeezed(heading), ['roles', 'groups', 'positions', 'attributes']);
  return near
    ? `Did you mean "${near}"?`
    : `To read it as an attribute, head it "attribute:${squeezed(heading) || 'name'}".`;
}

/** What each column holds, and a note for each that is left out. `attributes` are the names that the host has. */
export function readColumns(header: CsvRow, rows: readonly CsvRow[], attributes: readonly string[]) {
  const [email, second] = emailColumns(header.cells);
  if (email !== undefined && second !== undefined) {
    const letters = `${columnLetter(email)} and ${columnLetter(second)}`;
    throw new CsvFault(`Line ${header.line}: columns ${letters} are both headed as the email. Rename or remove one.`);
  }
  const meanings = header.cells.map((heading, index): Meaning | undefined =>
    index === email ? { holds: 'email' } : meaningOf(heading, attributes),
  );
  const notes = header.cells.flatMap((heading, index) => {
    if (meanings[index] || !rows.some(({ cells }) => cells[index])) return [];
    const column = `Column ${columnLetter(index)}`;
    return heading
      ? `${column}, "${heading}", is left out. ${whyLeftOut(heading)}`
      : `${column} has no heading, so it is left out.`;
  });
  return { meanings, notes };
}
