export const csvLimits = {
  bytes: 2 * 2 ** 20,
  rows: 10_000,
  lines: 50_000,
  columns: 500,
  memberships: 100_000,
} as const;

export const overLimit = (what: 'rows' | 'lines' | 'memberships') =>
  `The file is over the limit of ${csvLimits[what].toLocaleString('en')} ${what}. Split it.`;

export const TOO_LARGE = `The file is over the limit of ${csvLimits.bytes / 2 ** 20} MB. Split it.`;

/** What a spreadsheet's plain "CSV" is saved in, by the language of the computer. */
export const codePages = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-874': 'Thai',
  macintosh: 'Western European on a Mac',
  shift_jis: 'Japanese',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};
export type CodePage = keyof typeof codePages;
export const codePageNames = Object.keys(codePages) as CodePage[];
