import { promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate, inflateRaw } from 'node:zlib';

type Decode = (bytes: Uint8Array, options: { maxOutputLength: number }) => Promise<Uint8Array>;

// Some servers send "deflate" without zlib's wrapper, whose first byte always ends in 8.
const deflate: Decode = (bytes, options) =>
  promisify((bytes[0] ?? 0) % 16 === 8 ? inflate : inflateRaw)(bytes, options);

const decoders = new Map<string, Decode>([
  ['gzip', promisify(gunzip)],
  ['x-gzip', promisify(gunzip)],
  ['br', promisify(brotliDecompress)],
  ['deflate', deflate],
]);

const MAX_CODINGS = 3;

export const pastLimit = (maxBytes: number) => `It is larger than the limit of ${maxBytes.toLocaleString('en')} bytes.`;

/** Undoes a body's content codings, or says why it cannot. The limit holds for the result too. */
export async function decodeBody(body: Uint8Array, codings: string[], maxBytes: number): Promise<Uint8Array | string> {
  if (codings.length > MAX_CODINGS) return `It is encoded more than ${MAX_CODINGS} times.`;
  let bytes = body;
  for (const coding of codings.toReversed()) {
    const decode = decoders.get(coding);
    if (!decode) return 'Its Content-Encoding is not gzip, deflate or br.';
    try {
      bytes = await decode(bytes, { maxOutputLength: maxBytes });
    } catch (error) {
      return error instanceof RangeError ? pastLimit(maxBytes) : `It is not valid ${coding}.`;
    }
  }
  return bytes;
}
