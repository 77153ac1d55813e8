import { decodeText, encodingOf } from '@/lib/policy/formats/decode';
import type { CodePage } from './limits';
import { CsvFault } from './table';

const startsWith = (bytes: Uint8Array, ...start: number[]) => start.every((byte, index) => bytes[index] === byte);

function fromCodePage(bytes: Uint8Array, codePage: CodePage): string {
  const decoder = new TextDecoder(codePage, { fatal: true });
  try {
    // Unless it streams, Node reads windows-1252 as Latin-1, which has no € or Š.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new CsvFault(`The file is not in ${codePage}. Name another code page.`, 'codePage');
  }
}

/** Reads UTF-8 and UTF-16. A code page is used only when it is named, because a guess could change a name. */
export function decodeCsv(bytes: Uint8Array, codePage?: CodePage): string {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new CsvFault('This is a workbook or an archive. Save the sheet as CSV, and choose that file.');
  }
  const decoded = decodeText(bytes, '');
  if ('content' in decoded) return decoded.content;
  const { message, advice, line } = decoded.finding;
  if (encodingOf(bytes) !== 'utf-8' || bytes.includes(0) || startsWith(bytes, 0xef, 0xbb, 0xbf)) {
    throw new CsvFault(`Line ${line}: ${message} ${advice}`);
  }
  if (codePage) return fromCodePage(bytes, codePage);
  const cause = `Line ${line} is not UTF-8, so the file is probably in a legacy code page.`;
  throw new CsvFault(`${cause} Name the code page, or save the sheet as "CSV UTF-8".`, 'codePage');
}
