import { build } from 'esbuild';
import { root } from './stamps.mjs';

const options = {
  absWorkingDir: root,
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
  logLevel: 'warning',
};

export const library = { policy: 'lib/policy/index.ts', enforce: 'lib/enforce/index.ts' };

/** Bundles the project's own code for Node. Packages stay outside, and each `import()` loads only when it is reached. */
export const bundle = (entryPoints, outdir) =>
  build({
    ...options,
    // Workers are started by their file names, so they must lie beside every bundle.
    entryPoints: {
      ...entryPoints,
      'pglite-worker': 'lib/server/db/pglite-worker.js',
      'cedar-worker': 'lib/server/engines/cedar-worker.js',
    },
    outdir,
  });

export const bundleLibrary = (outdir) => build({ ...options, entryPoints: library, outdir, metafile: true });
