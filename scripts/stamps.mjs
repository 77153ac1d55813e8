import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file runs before anything is installed, so it imports no package.
export const root = fileURLToPath(new URL('..', import.meta.url));

function filesUnder(path) {
  if (!existsSync(join(root, path)) || path === 'lib/server/generated' || path.endsWith('.test.ts')) return [];
  if (!statSync(join(root, path)).isDirectory()) return [path];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesUnder(`${path}/${name}`));
}

/** Remembers which inputs a step last ran on. The hash is taken now, so an edit made during the step is not missed. */
function stamp(file, inputs) {
  const hash = createHash('sha256');
  for (const path of inputs.flatMap(filesUnder)) hash.update(path).update(readFileSync(join(root, path)));
  const digest = hash.digest('hex');
  const at = join(root, file);
  return { fresh: existsSync(at) && readFileSync(at, 'utf8') === digest, save: () => writeFileSync(at, digest) };
}

export const installStamp = () => stamp('node_modules/.stamp', ['package-lock.json']);

export const buildStamp = () =>
  stamp('dist/.stamp', [
    'app',
    'components',
    'lib',
    'prisma',
    'public',
    'scripts',
    'next.config.js',
    'package-lock.json',
  ]);
