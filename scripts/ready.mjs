// Installs and builds, unless that has been done for these sources.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { buildStamp, installStamp, root } from './stamps.mjs';

function run(title, command) {
  console.log(title);
  const { status } = spawnSync(command, { cwd: root, stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

const install = installStamp();
if (!install.fresh) {
  run('Installing packages…', 'npm ci --ignore-scripts --include=dev --no-audit --no-fund --loglevel=error');
  install.save();
}
if (!buildStamp().fresh || !existsSync(`${root}.next/BUILD_ID`)) run('Building…', 'node scripts/build.mjs');
