import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../../../shared/data/', import.meta.url));

/** Public sample files are kept beside the checkout. Tests that read them skip when it is absent. */
export const hasSharedData = existsSync(root);

export const sharedPath = (path) => root + path;

export const sharedFile = (path) => ({ name: basename(path), content: readFileSync(sharedPath(path), 'utf8') });
