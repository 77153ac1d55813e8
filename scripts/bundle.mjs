import { build } from 'esbuild';
import { root } from './stamps.mjs';

/** Bundles the project's own code for Node. Packages stay outside, and each `import()` loads only when it is reached. */
export const bundle = (entryPoints, outdir) =>
  build({
    absWorkingDir: root,
    entryPoints,
    outdir,
    bundle: true,
    splitting: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    loader: { '.yml': 'text', '.yaml': 'text' },
    logLevel: 'warning',
  });
