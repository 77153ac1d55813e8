// Writes this version's folder in test/fixtures/releases. Run it last before a release, and never again for that version.
import { readFileSync } from 'node:fs';
import { bundle } from './bundle.mjs';
import { root } from './stamps.mjs';

const outdir = 'node_modules/.cache/release';
await bundle({ release: 'test/support/release.ts' }, outdir);
const { writeRelease } = await import(new URL(`../${outdir}/release.js`, import.meta.url));
await writeRelease(JSON.parse(readFileSync(`${root}package.json`, 'utf8')).version);
