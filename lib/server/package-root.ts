import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'prisma', 'migrations'))) return folder;
  if (dirname(folder) === folder) throw new Error('The installation is incomplete: prisma/migrations is missing.');
  return findRoot(dirname(folder));
}

/** The package's folder. This file runs from the sources in tests and from a bundle otherwise, at different depths. */
export const packageRoot = findRoot(dirname(fileURLToPath(import.meta.url)));
