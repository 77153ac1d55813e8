import { build } from 'esbuild';
import { root } from './stamps.mjs';

/** Bundles the project's own code for Node. Packages stay outside, and each `import()` loads only when it is reached. */
export const bundle = (entryPoints, outdir) =>
  build({
    absWorkingDir: root,
    // The database's worker is started by its file name, so it must lie beside every bundle.
    entryPoints: { ...entryPoints, 'pglite-worker': 'lib/server/db/pglite-worker.js' },
    outdir,
    bundle: true,
    splitting: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    logLevel: 'warning',
  });
