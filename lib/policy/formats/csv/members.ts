import { inWords } from '@/lib/policy/document/describe';
import { ATTRIBUTE_SEPARATOR } from '@/lib/policy/document/types';
import { csvLimits, overLimit } from './limits';
import { headerScore, type Meaning, readColumns } from './member-columns';
import { CsvFault, type CsvRow, columnLetter, readTable, shownText } from './table';

type Kind = 'role' | 'group' | 'position' | 'attribute';

/** The names that the host has. */
export type KnownNames = (kind: Kind) => ReadonlySet<string>;

/** One row as it is written. Nothing in it has been checked against the host. */
export interface MemberLine {
  line: number;
  email: string;
  emailColumn: string;
  memberships: { kind: Kind; name: string; value: string; column: string }[];
  problems: { column: string; message: string }[];
}

const NO_HEADER = 'No header was found. Start the file with a row such as "email,roles,groups,positions".';

/** Never at spaces: "Branch Manager" must not give the role Manager. */
const items = (cell: string, separators: RegExp) =>
  cell
    .replace(/^\[(.*)\]$/s, '$1')
    .split(separators)
    .map((item) => shownText(item.trim().replace(/^["“](.*)["”]$/s, '$1')))
    .filter(Boolean);

/** The address in `Ann Lee <ann@acme.test>` or in a link. */
const addressIn = (cell: string) => (/^[^<>@]*<([^<>]*)>$/.exec(cell)?.[1] ?? cell).replace(/^mailto:/i, '');

function damageIn(cell: string, { holds }: Meaning): string | undefined {
  if (cell.includes('\ufffd'))
    return 'A character here was lost when the file was saved. Save it again as "CSV UTF-8".';
  if (/^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|#+)$/.test(cell))
    return `${cell} is a spreadsheet's error. Mend the cell.`;
  if (holds === 'email' || !/^\d([.,]\d+)?E\+\d+$/.test(cell)) return undefined;
  return `A spreadsheet has rounded this number to ${cell}. Format the column as text, and enter it again.`;
}

function readLine({ line, cells }: CsvRow, meanings: (Meaning | undefined)[], known: KnownNames): MemberLine {
  const emailAt = meanings.findIndex((meaning) => meaning?.holds === 'email');
  const read: MemberLine = {
    line,
    email: addressIn(cells[emailAt] ?? ''),
    emailColumn: columnLetter(emailAt),
    memberships: [],
    problems: [],
  };
  const last = meanings.length - 1;
  for (const [index, cell] of cells.entries()) {
    const [meaning, column] = [meanings[index], columnLetter(index)];
    const add = (kind: Kind, name: string, value = '') => read.memberships.push({ kind, name, value, column });
    const refuse = (message: string) => read.problems.push({ column, message });
    if (cell && index > last) {
      refuse('This cell is past the last heading. Put quotes around a cell that holds several names.');
      break;
    }
    if (!cell || !meaning) continue;
    const damage = damageIn(cell, meaning);
    if (damage) refuse(damage);
    else if (meaning.holds === 'attribute') add('attribute', meaning.name, cell);
    else if (meaning.holds === 'attributes') {
      // A comma parts pairs only where another name follows, so that a value may hold one.
      for (const pair of items(cell.replaceAll(ATTRIBUTE_SEPARATOR, '='), /[;|\n~]|,(?= ?[^\s,=]+ ?=)/)) {
        const at = pair.indexOf('=');
        if (at < 1 || at === pair.length - 1) refuse(`Write the attribute "${pair.slice(0, 200)}" as name=value.`);
        else add('attribute', pair.slice(0, at).trim(), pair.slice(at + 1).trim());
      }
    } else if (meaning.holds !== 'email') {
      for (const name of known(meaning.holds).has(cell) ? [cell] : items(cell, /[,;|\n]/)) add(meaning.holds, name);
    }
  }
  return read;
}

function inPlainWords(meaning: Meaning): string {
  if (meaning.holds === 'attribute') return `attribute ${meaning.name}`;
  return meaning.holds === 'email' || meaning.holds === 'attributes' ? meaning.holds : `${meaning.holds}s`;
}

/** Reads a sheet of members. Throws a `CsvFault` for what concerns the whole file. */
export function readMembers(content: string, known: KnownNames) {
  if (content.includes('\0')) throw new CsvFault('The file is not plain text. Save the sheet as "CSV UTF-8".');
  const table = readTable(content, headerScore);
  if (!table) throw new CsvFault(content.trim() ? NO_HEADER : 'The file is empty.');
  const { header, above } = table;
  const repeats = ({ cells }: CsvRow) => header.cells.every((heading, index) => heading === (cells[index] ?? ''));
  const rows = table.rows.filter((row) => !repeats(row));
  if (rows.length === 0) throw new CsvFault(`There is no row below the header on line ${header.line}.`);

  const { meanings, notes } = readColumns(header, rows, [...known('attribute')]);
  // Empty headings at the end are padding, and must not hide a cell that has slipped under them.
  const headed = meanings.slice(0, header.cells.findLastIndex(Boolean) + 1);
  const lines = rows.map((row) => readLine(row, headed, known));
  if (
    lines.reduce((sum, { memberships, problems }) => sum + memberships.length + problems.length, 0) >
    csvLimits.memberships
  ) {
    throw new CsvFault(overLimit('memberships'));
  }
  const skipped = (numbers: number[], why: string) =>
    numbers.length > 0
      ? [`Left out, as ${why}: line${numbers.length > 1 ? 's' : ''} ${inWords(numbers.map(String))}.`]
      : [];
  return {
    lines,
    columns: meanings.flatMap((meaning, index) =>
      meaning ? { column: columnLetter(index), header: header.cells[index] ?? '', meaning: inPlainWords(meaning) } : [],
    ),
    notes: [
      ...skipped(above, 'above the header'),
      ...skipped(
        table.rows.filter(repeats).map(({ line }) => line),
        'a repeat of the header',
      ),
      ...notes,
    ],
  };
}
