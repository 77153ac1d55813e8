import type { IncomingMessage } from 'node:http';
import { portalError } from '@/lib/contracts/errors';
import { JsonError, parseJson } from '@/lib/policy/json/parse';

export const tooLarge = (limit: number) =>
  portalError('tooLarge', `The request is larger than the limit of ${limit / 2 ** 20} MB.`);

/** Reads a body up to a limit. Past it the rest is let go unread, so that the refusal can still be sent. */
export function readBody(request: IncomingMessage, limit: number): Promise<Buffer> {
  if (Number(request.headers['content-length']) > limit) return Promise.reject(tooLarge(limit));
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= limit) chunks.push(chunk);
      else reject(tooLarge(limit));
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', () => reject(portalError('invalid', 'The request was cut off.')));
  });
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** A repeated key is refused: a gateway in front of the portal might have read the other one. */
export function parseBody(body: Buffer | string, what = 'The body'): unknown {
  try {
    return parseJson(typeof body === 'string' ? body : utf8.decode(body), { repeatedKeys: 'refuse' });
  } catch (error) {
    if (!(error instanceof JsonError)) throw portalError('invalid', `${what} is not UTF-8.`);
    throw portalError('invalid', `${what} cannot be read as JSON, at character ${error.offset + 1}. ${error.message}`);
  }
}
