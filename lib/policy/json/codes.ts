/**
 * A byte for each UTF-16 unit of a text, then a zero. Whatever is not ASCII is 0x80. V8 reads these much faster than a
 * string's characters, and the zero ends every token, so no loop has to look for the end.
 */
export type Codes = Uint8Array;

const encoder = new TextEncoder();
const scratch = new Uint8Array(256 * 1024);

/** The result holds only until the next call. */
export function codesOf(text: string): Codes {
  const { length } = text;
  const codes = length < scratch.length ? scratch.subarray(0, length + 1) : new Uint8Array(length + 1);
  const { read, written } = encoder.encodeInto(text, codes);
  if (read !== length || written !== length) {
    for (let at = 0; at < length; at++) codes[at] = Math.min(text.charCodeAt(at), 0x80);
  }
  codes[length] = 0;
  return codes;
}
