// Installs whichever of the tests' programs this machine lacks, from the distribution, conda-forge or the makers.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { findChromium, findPostgres, onPath, postgresPrefix } from './programs.mjs';

const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
const run = (command, ...args) => spawnSync(command, args, { env, stdio: ['ignore', 'inherit', 'inherit'] });

function fromDebian(name) {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return;
  run('apt-get', 'update', '-qq');
  run('apt-get', 'install', '-qq', '--yes', '--no-install-recommends', name);
}

function fromCondaForge(name, prefix) {
  const conda = onPath('micromamba', 'mamba', 'conda');
  if (conda) run(conda, 'create', '-qy', '--prefix', prefix, '--override-channels', '--channel', 'conda-forge', name);
}

function fromPlaywright() {
  const cli = createRequire(import.meta.url).resolve('@playwright/test/cli');
  run(process.execPath, cli, 'install', '--no-shell', 'chromium');
}

const programs = [
  {
    name: 'Chromium',
    find: findChromium,
    installers: [() => fromDebian('chromium-headless-shell'), fromPlaywright],
    advice: 'Install Chromium or Chrome, and put it on PATH or name it in CHROMIUM_PATH.',
  },
  {
    name: 'PostgreSQL',
    find: findPostgres,
    installers: [() => fromCondaForge('postgresql', postgresPrefix), () => fromDebian('postgresql')],
    advice: 'Install its server, version 15 or later, and put its bin folder on PATH or name it in POSTGRES_BIN.',
  },
];

for (const { name, find, installers, advice } of programs) {
  if (find()) continue;
  console.log(`Installing ${name} for the tests…`);
  for (const install of installers) if (!find()) install();
  if (find()) continue;
  console.error(`The tests need ${name}, and could not install it. ${advice}`);
  process.exit(1);
}
