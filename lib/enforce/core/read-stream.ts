import type { Readable } from 'node:stream';

/** Buffers a request's body. Past the limit the rest is discarded, so that the caller can still be answered. */
export function readStream(stream: Readable, maxBytes: number): Promise<{ bytes: Buffer } | { tooLarge: true }> {
  return new Promise((resolve, reject) => {
    const cutOff = () => reject(new Error('The request ended before its body did.'));
    if (stream.destroyed) return cutOff();
    const chunks: Buffer[] = [];
    let size = 0;
    stream.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= maxBytes) return void chunks.push(chunk);
      chunks.length = 0;
      resolve({ tooLarge: true });
    });
    stream.on('end', () => resolve({ bytes: Buffer.concat(chunks) }));
    stream.on('error', reject);
    stream.on('close', () => stream.readableEnded || cutOff());
  });
}
