import { randomUUID } from 'node:crypto';
import { chmodSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TextFile } from '@/lib/policy/formats/types';
import { Misuse, reasonOf } from './output';

/** Writes every file beside its place before it moves any there, so that a failure leaves what was there before. */
export function writeFiles(folder: string, files: TextFile[]): string[] {
  const planned = files.map(({ name, content }) => ({
    content,
    path: join(folder, name),
    draft: join(folder, `.${name}.${randomUUID()}`),
  }));
  const drafts: string[] = [];
  try {
    mkdirSync(folder, { recursive: true });
    for (const { content, path, draft } of planned) {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) throw new Error(`${path} is not a file`);
      drafts.push(draft);
      writeFileSync(draft, content, { flag: 'wx', flush: true });
      if (existing) chmodSync(draft, existing.mode);
    }
    for (const { path, draft } of planned) renameSync(draft, path);
    return planned.map(({ path }) => path);
  } catch (error) {
    for (const draft of drafts) rmSync(draft, { force: true });
    throw new Misuse(`Cannot write to ${folder}: ${reasonOf(error)}.`);
  }
}
