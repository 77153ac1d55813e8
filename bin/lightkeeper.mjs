#!/usr/bin/env node
import { existsSync } from 'node:fs';

const built = new URL('../dist/cli.js', import.meta.url);
if (existsSync(built)) {
  await import(built);
} else {
  console.error('Lightkeeper is not built. In its checkout, run "npm run build", or "npm run pack" for a tarball.');
  process.exitCode = 2;
}
