import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { bundle } from './bundle.mjs';
import { root } from './stamps.mjs';

const outdir = 'node_modules/.cache/bench';
rmSync(root + outdir, { recursive: true, force: true });
const entries = ['main', 'gateway-servers', 'authzen-servers'];
await bundle(Object.fromEntries(entries.map((name) => [name, `bench/${name}.ts`])), outdir);

// On Node 20, Cedar in a hot loop can abort inside V8 unless calls into WebAssembly are kept from being inlined.
const flags = ['--expose-gc', '--no-turbo-inline-js-wasm-calls'];
const run = spawnSync(process.execPath, [...flags, `${outdir}/main.js`, ...process.argv.slice(2)], {
  cwd: root,
  stdio: 'inherit',
});
process.exit(run.status ?? 1);
