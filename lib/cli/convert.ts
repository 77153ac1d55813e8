import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { writeYaml } from '@/lib/policy/export/yaml';
import { hasErrors, placeFindings } from '@/lib/policy/findings';
import { parseFile } from '@/lib/policy/formats/parse-file';
import type { TextFile } from '@/lib/policy/formats/types';
import { flatEntries, isPolicyKey } from '@/lib/policy/formats/values-keys';
import { isRecord } from '@/lib/policy/json/values';
import type { LoadedFiles } from '@/lib/policy/load';
import { exportLoaded, type TargetOptions } from './export';
import { holdsPolicy, loadPaths } from './load';
import { linesText, Misuse, print } from './output';
import { findingsText } from './report';
import { writeFiles } from './write-files';

const isFile = (path: string) => existsSync(path) && statSync(path).isFile();

function keysOf(file: TextFile): string[] | undefined {
  const { parsed } = parseFile(file);
  return parsed && flatEntries(parsed).map(([key]) => key);
}

const linesOf = (text: string) => text.split(/\r?\n/).filter(Boolean).sort().join('\n');

/** Whether a file is spelled as an export would spell it. One written by hand has comments or a layout of its own. */
function isExport(path: string): boolean {
  const content = readFileSync(path, 'utf8');
  const value = parseFile({ name: path, content }).parsed?.value;
  return isRecord(value) && linesOf(writeYaml(value)) === linesOf(content);
}

const isWithin = (file: string, folder: string) => realpathSync(file).startsWith(join(realpathSync(folder), sep));

/** An export replaces an earlier export, but never its own source or a values.yml that other modules share. */
function protectExisting(folder: string, files: TextFile[], { contents }: LoadedFiles, paths: string[]): void {
  const sources = contents.files.filter(({ name }) => isFile(name)).map(({ name }) => realpathSync(name));
  for (const file of files) {
    const path = join(folder, file.name);
    if (!isFile(path)) continue;
    if (sources.includes(realpathSync(path))) {
      throw new Misuse(`${path} is one of the files being converted. Choose another folder for --out.`);
    }
    // It was not read, being in the output folder, but the user may have meant it as a source.
    if (
      paths.some((given) => existsSync(given) && statSync(given).isDirectory() && isWithin(path, given)) &&
      !isExport(path)
    ) {
      throw new Misuse(
        `${path} is among the files given, and is not an earlier export. Choose another folder for --out.`,
      );
    }
    if (file.name !== 'values.yml') continue;
    const written = new Set(keysOf(file));
    const present = keysOf({ name: path, content: readFileSync(path, 'utf8') });
    if (!present?.every((key) => written.has(key) || isPolicyKey(key))) {
      throw new Misuse(`${path} holds other settings, which would be lost. Write to another folder and merge the two.`);
    }
  }
}

export async function convert(
  paths: string[],
  options: TargetOptions & { out: string; force?: boolean },
): Promise<void> {
  const { loaded, findings } = await loadPaths(paths, options, options.out);
  const exported = loaded && !hasErrors(findings) ? exportLoaded(loaded, options) : undefined;
  process.stderr.write(findingsText(placeFindings([...findings, ...(exported?.findings ?? [])])));
  if (!loaded || !exported) throw new Error('Nothing was written, because the files have errors.');
  if (!holdsPolicy(loaded)) throw new Error('Nothing was written, because the files hold tests but no policy.');
  if (hasErrors(exported.findings) && !options.force) {
    throw new Error(
      `Nothing was written, because ${options.target} would decide differently. --force writes it anyway.`,
    );
  }
  protectExisting(options.out, exported.files, loaded, paths);
  const written = writeFiles(options.out, exported.files);
  await print(linesText(written.map((path) => `Wrote ${path}`)));
  const shadow = ['rule.yml', 'access-control.yml'].map((name) => join(options.out, name)).find(isFile);
  if (options.values && shadow) {
    process.stderr.write(linesText([`A gateway reads ${shadow} first, and values.yml only through its placeholders.`]));
  }
}
