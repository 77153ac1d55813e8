import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';

export const installedBin = () => join(process.env.E2E_PROJECTS, 'portal/node_modules/lightkeeper/bin/lightkeeper.mjs');

/** Runs the installed `lightkeeper serve` on a free port and a data folder of its own, until `stop`. */
export async function startServer(flags: string[], settings = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'lightkeeper-e2e-'));
  // A journey must never write to the database, or take the address, of a portal that the shell is set up for.
  const { DATABASE_URL, NEXTAUTH_URL, ...env } = process.env;
  const args = [installedBin(), 'serve', '--port', '0', '--data-dir', folder, ...flags];
  const child = spawn(process.execPath, args, { cwd: folder, env: { ...env, ...settings } });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));

  async function stop() {
    child.kill();
    await closed;
    rmSync(folder, { recursive: true, force: true });
  }

  async function printed(pattern: RegExp) {
    await expect.poll(() => pattern.test(output) || child.exitCode !== null || output, { timeout: 90_000 }).toBe(true);
    expect(output).toMatch(pattern);
    return output.match(pattern)[0];
  }

  try {
    const url = await printed(/http:\/\/127\.0\.0\.1:\d+/);
    await expect.poll(async () => (await fetch(`${url}/readyz`)).status, { timeout: 60_000 }).toBe(200);
    return { url, folder, printed, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
