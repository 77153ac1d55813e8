// Builds the command, the library and the pages. `--node-only` rebuilds just the first two.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { bundle, library } from './bundle.mjs';
import { writeDeclarations } from './declarations.mjs';
import { buildStamp, root } from './stamps.mjs';

const env = {
  ...process.env,
  NEXT_TELEMETRY_DISABLED: '1',
  CHECKPOINT_DISABLE: '1',
  // Prisma downloads a native engine unless this names a file. Generating the client never runs it.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};
const run = (script, ...args) =>
  execFileSync(process.execPath, [`node_modules/${script}`, ...args], { cwd: root, env, stdio: 'inherit' });

const everything = !process.argv.includes('--node-only');
const stamp = buildStamp();

if (everything) rmSync(`${root}dist`, { recursive: true, force: true });
if (everything || !existsSync(`${root}lib/server/generated`))
  run('prisma/build/index.js', 'generate', '--no-hints', '--schema', 'prisma/schema');
await bundle({ cli: 'lib/cli/main.ts', ...library }, 'dist');
if (everything) {
  run('typescript/bin/tsc', '--project', 'tsconfig.types.json');
  writeDeclarations(`${root}dist/types`);
  run('next/dist/bin/next', 'build');
  stamp.save();
}
