import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const projectPath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const bin = projectPath('bin/lightkeeper.mjs');

export const policyFolder = projectPath('test/fixtures/files/policy');
export const policyText = (name) => readFileSync(join(policyFolder, name), 'utf8');

/** Runs the built command to its end. */
export function lightkeeper(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], { maxBuffer: 2 ** 28, ...options });
  return { status, stdout: stdout.toString(), stderr: stderr.toString() };
}

export function startLightkeeper(args, options = {}) {
  const child = spawn(process.execPath, [bin, ...args], options);
  onTestFinished(() => void child.kill());
  return child;
}

/** A folder that holds `files` until the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'lightkeeper-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
