import { encodingOf } from '@/lib/policy/formats/decode';
import { FILE_LIMIT } from '@/lib/policy/formats/text-fault';
import { limits } from '@/lib/policy/limits';

export type Line = { text: string } | { problem: string };

const LINE_FEED = 10;
const utf8 = new TextDecoder('utf-8', { fatal: true });

/** The input as UTF-8. Its first four bytes tell whether it is UTF-16, which Windows PowerShell writes. */
async function* asUtf8(input: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let head = Buffer.alloc(0);
  let decoder: TextDecoder | undefined;
  for await (const chunk of input) {
    const bytes = decoder ? chunk : Buffer.concat([head, chunk]);
    if (!decoder && bytes.length < 4) {
      head = Buffer.from(bytes);
      continue;
    }
    decoder ??= new TextDecoder(encodingOf(bytes));
    yield decoder.encoding === 'utf-8' ? bytes : Buffer.from(decoder.decode(bytes, { stream: true }));
  }
  yield Buffer.from(decoder ? decoder.decode() : new TextDecoder(encodingOf(head)).decode(head));
}

function decodeLines(pieces: Buffer[], size: number): Line[] {
  if (size > limits.fileBytes) return [{ problem: `The line is over the limit of ${FILE_LIMIT}.` }];
  try {
    const texts = utf8.decode(Buffer.concat(pieces)).replace(/\r$/, '').split('\r');
    return texts.map((text) => ({ text }));
  } catch {
    return [{ problem: 'The line is not valid UTF-8. Save the input as UTF-8.' }];
  }
}

/** The lines of a stream, in batches as they arrive. */
export async function* readLines(input: AsyncIterable<Buffer>): AsyncGenerator<Line[]> {
  let pieces: Buffer[] = [];
  let size = 0;
  const add = (piece: Buffer) => {
    size += piece.length;
    if (size <= limits.fileBytes) pieces.push(piece);
  };
  for await (const chunk of asUtf8(input)) {
    const batch: Line[][] = [];
    let start = 0;
    for (let end = chunk.indexOf(LINE_FEED); end !== -1; end = chunk.indexOf(LINE_FEED, start)) {
      add(chunk.subarray(start, end));
      batch.push(decodeLines(pieces, size));
      [pieces, size, start] = [[], 0, end + 1];
    }
    add(chunk.subarray(start));
    yield batch.flat();
  }
  yield decodeLines(pieces, size);
}
