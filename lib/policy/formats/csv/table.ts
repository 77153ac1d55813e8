import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { csvLimits, overLimit } from './limits';

/** Why a whole file cannot be read. `about` is what to change. */
export class CsvFault extends Error {
  constructor(
    message: string,
    readonly about: 'content' | 'codePage' = 'content',
  ) {
    super(message);
  }
}

export interface CsvRow {
  /** The line of the file on which it starts. */
  line: number;
  cells: string[];
}

const hasText = (line: string) => /[^\s,;|"]/.test(line);

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN = 30;
const HEADER_LENGTH = 20_000;

/** `A` for the first column, `AA` for the 27th. */
export const columnLetter = (index: number): string =>
  (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));

/** A cell as it looks in a spreadsheet, where `'007` and `="007"` both show 007. */
export const shownText = (cell: string) =>
  cell
    .replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/[\u00a0\u202f]/g, ' ')
    .trim()
    .replace(/^="(.*)"$|^'(.*)'$|^'(.*)$/s, '$1$2$3')
    .trim()
    .normalize('NFC');

/** Gives each record that is not empty to `take`, with the number of lines before it. */
function scan(text: string, delimiter: string, take: (cells: string[], before: number) => void) {
  let before = 0;
  function on_record(record: string[]) {
    if (record.length > csvLimits.columns && record.slice(csvLimits.columns).some(Boolean)) {
      throw new CsvFault(`A row has more than the limit of ${csvLimits.columns} columns.`);
    }
    // The parser hands back a quote that a later row's quote seemed to close, with the rows between them.
    if (record.some((cell) => cell.startsWith('"') && cell.includes('\n')))
      throw new CsvError('CSV_QUOTE_NOT_CLOSED', '');
    const cells = record.slice(0, csvLimits.columns).map(shownText);
    if (cells.some(Boolean)) take(cells, before);
    before += record.join('').split('\n').length;
    return null;
  }
  try {
    // A quote inside a cell is text, as it is to a spreadsheet.
    parse(text, {
      delimiter,
      on_record,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
    });
    return undefined;
  } catch (error) {
    if (error instanceof CsvError) return { before };
    throw error;
  }
}

function findHeader(lines: string[], delimiters: string[], score: (cells: string[]) => number) {
  let best = { score: 0, index: -1, delimiter: '' };
  const start = lines.findIndex(hasText);
  for (let index = Math.max(start, 0); index < start + HEADER_WITHIN; index++) {
    // A quoted heading may run over several lines.
    const text = lines
      .slice(index, index + 5)
      .join('\n')
      .slice(0, HEADER_LENGTH);
    for (const delimiter of delimiters) {
      scan(text, delimiter, (cells, before) => {
        if (before === 0 && score(cells) > best.score) best = { score: score(cells), index, delimiter };
      });
    }
  }
  return best.index < 0 ? undefined : best;
}

/** Finds the header, and with it the delimiter: the earliest line that scores highest. Undefined if none scores. */
export function readTable(content: string, score: (cells: string[]) => number) {
  const lines = content.replace(/^\ufeff+/, '').split(/\r\r\n|\r\n|\n|\r/);
  // An old editor ends a file with Ctrl-Z.
  if (lines.at(-1) === '\x1a') lines.pop();
  // A spreadsheet saves every row that was ever formatted, and the parser is slow on empty ones.
  lines.length = lines.findLastIndex((line) => hasText(line) || line.includes('"')) + 1;
  if (lines.length > csvLimits.lines) throw new CsvFault(overLimit('lines'));
  const declared = /^"?sep=(.)"?[\s,;]*$/i.exec(lines[0] ?? '')?.[1];
  if (declared) lines[0] = '';
  const found = findHeader(lines, declared ? [declared] : DELIMITERS, score);
  if (!found) return undefined;

  const first = found.index + 1;
  const records: CsvRow[] = [];
  const fault = scan(lines.slice(found.index).join('\n'), found.delimiter, (cells, before) => {
    if (records.push({ line: first + before, cells }) > csvLimits.rows + 1) {
      throw new CsvFault(overLimit('rows'));
    }
  });
  if (fault)
    throw new CsvFault(
      `Line ${first + fault.before}: a quote is opened, and not closed at the end of its cell. Close it there, or remove it.`,
    );
  const [header, ...rows] = records;
  const above = lines.slice(0, found.index).flatMap((line, index) => (hasText(line) ? index + 1 : []));
  return header && { header, rows, above };
}
