import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';

export const quiet = { info() {}, warn() {}, error() {} };

export const soon = (read) => expect.poll(read, { timeout: 30_000, interval: 10 });

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'lightkeeper-source-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A source that has made its first attempt, and is closed when the test ends. */
export async function started(source) {
  onTestFinished(() => source.close());
  await source.ready;
  const allows = (role) =>
    source.current()?.policy.authorizeRequest({ method: 'GET', path: '/orders', claims: { role } }).allowed ?? false;
  return { ...source, allows, codes: () => source.status().errors.map(({ code }) => code) };
}
