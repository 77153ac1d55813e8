import { createReadStream } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Finding } from '@/lib/policy/findings';
import { decodeText } from '@/lib/policy/formats/decode';
import { resemblesPolicy } from '@/lib/policy/formats/recognise';
import { type GivenFile, passedOver } from '@/lib/policy/formats/sort-files';
import { limits } from '@/lib/policy/limits';
import { Misuse, reasonOf } from './output';

/** Reads one byte past the limit and no more, which is enough to refuse the file. */
const readBounded = (name: string) => buffer(createReadStream(name, { end: limits.fileBytes }));

/**
 * Reads the files that `paths` name, and those in the folders that they name. Each is read once.
 * The folder `out` is left out, unless `paths` name it.
 */
export async function gather(paths: string[], out?: string): Promise<{ files: GivenFile[]; findings: Finding[] }> {
  const files: GivenFile[] = [];
  const findings: Finding[] = [];
  const folders: string[] = [];
  const seen = new Set<string>();
  const leftOut = out && (await realpath(out).catch(() => undefined));

  async function visit(name: string, incidental: boolean) {
    const stats = await stat(name);
    // A pipe has no real path.
    const real = await realpath(name).catch(() => name);
    if (seen.has(real) || (incidental && real === leftOut)) return;
    seen.add(real);
    if (stats.isDirectory()) folders.push(name);
    else if (incidental && !stats.isFile()) findings.push(passedOver(name));
    else {
      const bytes = await readBounded(name);
      const decoded = decodeText(bytes, name);
      if ('content' in decoded) files.push({ name, content: decoded.content, incidental });
      else if (incidental && !resemblesPolicy({ name, content: bytes.toString('latin1') }))
        findings.push(passedOver(name));
      else findings.push(decoded.finding);
    }
  }

  const unreadable = (name: string) => (error: unknown) => {
    throw new Misuse(`Cannot read ${name}: ${reasonOf(error)}.`);
  };

  for (const path of paths) await visit(path, false).catch(unreadable(path));
  // Visiting a folder's entries may add folders to the list.
  for (const folder of folders) {
    const entries = await readdir(folder).catch(unreadable(folder));
    for (const entry of entries.filter((name) => !name.startsWith('.') && name !== 'node_modules').sort()) {
      const name = join(folder, entry);
      const mayBePolicy = /\.(?:ya?ml|json)$/i.test(entry);
      await visit(name, true).catch(mayBePolicy ? unreadable(name) : () => findings.push(passedOver(name)));
    }
  }
  return { files, findings };
}
