import { createReadStream, type Stats } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Finding } from '@/lib/policy/findings';
import { decodeText } from '@/lib/policy/formats/decode';
import { resemblesPolicy } from '@/lib/policy/formats/recognise';
import { type GivenFile, passedOver } from '@/lib/policy/formats/sort-files';
import { limits } from '@/lib/policy/limits';

export interface Listed {
  name: string;
  /** It was found in a folder, not named. */
  incidental: boolean;
  /** Absent for what is passed over unread. */
  stats?: Stats;
}

/** A file or folder that may hold part of the policy cannot be read. The reason is its `cause`. */
export class Unreadable extends Error {
  constructor(
    readonly path: string,
    cause: unknown,
  ) {
    super(`Cannot read ${path}: ${(cause as NodeJS.ErrnoException).code ?? cause}.`, { cause });
  }
}

export const namedLikePolicy = (name: string) => /\.(?:ya?ml|json)$/i.test(name);

/** An editor's copy of a file holds an older policy, or half of a newer one. */
const leftover = /(?:~|#|___jb_\w+___|\.(?:bak|orig|swp|tmp))$/i;

/** Gives up on a file, unless it was only found in a folder and its name does not suggest a policy. */
function excuse(name: string, incidental: boolean, error: unknown): undefined {
  if (!incidental || namedLikePolicy(name)) throw new Unreadable(name, error);
}

/**
 * The files that `paths` name, and those in the folders that they name, each once.
 * The folder `out` is left out, unless `paths` name it.
 */
export async function listFiles(paths: readonly string[], out?: string): Promise<Listed[]> {
  const listed: Listed[] = [];
  const folders: string[] = [];
  const seen = new Set<string>();
  const leftOut = out && (await realpath(out).catch(() => undefined));

  async function visit(name: string, incidental: boolean) {
    const stats = await stat(name).catch((error) => excuse(name, incidental, error));
    // A pipe has no real path.
    const real = await realpath(name).catch(() => name);
    if (seen.has(real) || (incidental && real === leftOut)) return;
    seen.add(real);
    if (stats?.isDirectory()) folders.push(name);
    else if (!stats || (incidental && (!stats.isFile() || leftover.test(name)))) listed.push({ name, incidental });
    else listed.push({ name, incidental, stats });
  }

  for (const path of paths) await visit(path, false);
  // Visiting a folder's entries may add folders to the list.
  for (const folder of folders) {
    const entries = await readdir(folder).catch((error) => Promise.reject(new Unreadable(folder, error)));
    for (const entry of entries.filter((name) => !name.startsWith('.') && name !== 'node_modules').sort()) {
      await visit(join(folder, entry), true);
    }
  }
  return listed;
}

/** Reads one byte past the limit and no more, which is enough to refuse the file. */
const readBounded = (name: string) => buffer(createReadStream(name, { end: limits.fileBytes }));

export async function readListed(listed: readonly Listed[]): Promise<{ files: GivenFile[]; findings: Finding[] }> {
  const files: GivenFile[] = [];
  const findings: Finding[] = [];
  for (const { name, incidental, stats } of listed) {
    const bytes = stats && (await readBounded(name).catch((error) => excuse(name, incidental, error)));
    const decoded = bytes && decodeText(bytes, name);
    if (decoded && 'content' in decoded) files.push({ name, content: decoded.content, incidental });
    else if (bytes && decoded && (!incidental || resemblesPolicy({ name, content: bytes.toString('latin1') })))
      findings.push(decoded.finding);
    else findings.push(passedOver(name));
  }
  return { files, findings };
}
