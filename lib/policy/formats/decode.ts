import type { Finding } from '@/lib/policy/findings';
import { limits } from '@/lib/policy/limits';
import { faultFinding, positionsIn, TextFault, tooLarge } from './text-fault';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

const SAVE_AS_UTF8 = 'Save the file as UTF-8 and try again.';
const SYNTAX = new TextEncoder().encode('\r\n :"{}[]#-');

/** Reads the byte-order mark, or else the zero bytes that spaces and punctuation have in UTF-16. */
export function encodingOf(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 4096);
  const countAt = (parity: number) =>
    head.filter((byte, index) => index % 2 === parity && head[index ^ 1] === 0 && SYNTAX.includes(byte)).length;
  const [little, big] = [countAt(0), countAt(1)];
  // One stray NUL does not make a file UTF-16.
  if (Math.abs(little - big) < 2) return 'utf-8';
  return little > big ? 'utf-16le' : 'utf-16be';
}

function isUtf32([a, b, c, d]: Uint8Array): boolean {
  const littleEndian = c === 0 && d === 0 && (b === 0 || (a === 0xff && b === 0xfe));
  const bigEndian = a === 0 && b === 0 && (c === 0 || (c === 0xfe && d === 0xff));
  return littleEndian !== bigEndian;
}

/** The text before the first bytes that do not decode. A streaming decoder forgives a cut, so halving finds them. */
function textBeforeFault(bytes: Uint8Array, encoding: Encoding): string {
  let [good, bad, text] = [0, bytes.length + 1, ''];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    try {
      text = new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, middle), { stream: true });
      good = middle;
    } catch {
      bad = middle;
    }
  }
  return text;
}

/** Decodes UTF-8 or UTF-16. A legacy code page is refused, because a guess could change a name. */
export function decodeText(bytes: Uint8Array, name: string): { content: string } | { finding: Finding } {
  const refuse = (fault: TextFault, text = '') => ({ finding: faultFinding(fault, positionsIn(name, text)) });
  if (bytes.length > limits.fileBytes) return refuse(tooLarge());
  if (isUtf32(bytes)) return refuse(new TextFault('bad-encoding', 0, 'The file is in UTF-32.', SAVE_AS_UTF8));
  const encoding = encodingOf(bytes);
  try {
    return { content: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    const text = textBeforeFault(bytes, encoding);
    const message =
      encoding === 'utf-8'
        ? 'The bytes here are not valid UTF-8. The file may be in a legacy code page, or not be text.'
        : 'The bytes here are not valid UTF-16. The file may be cut short, or not be text.';
    return refuse(new TextFault('bad-encoding', text.length, message, SAVE_AS_UTF8), text);
  }
}
