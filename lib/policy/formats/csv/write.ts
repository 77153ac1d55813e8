// Spreadsheets pass over leading space, and some take the full-width signs for the plain ones.
const FORMULA = /^(?:[\t\r\n]|[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠])/u;

// Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell there, even inside our quotes.
const SPLIT_FORMULA = /([;\t\r\n])((?:[ "\p{Zs}\p{Cf}]*)[=+\-@＝＋－＠])/gu;

function cell(text: string): string {
  const inert = (FORMULA.test(text) ? `'${text}` : text).replace(SPLIT_FORMULA, "$1'$2");
  return `"${inert.replaceAll('"', '""')}"`;
}

/** A file that a spreadsheet reads as UTF-8 and cannot run: an apostrophe goes before what would start a formula. */
export const writeCsv = (rows: readonly (readonly string[])[]): string =>
  `\uFEFF${rows.map((row) => `${row.map(cell).join(',')}\r\n`).join('')}`;
