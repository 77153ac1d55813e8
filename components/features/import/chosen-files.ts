import type { Finding } from '@/lib/policy/findings';
import { decodeText } from '@/lib/policy/formats/decode';
import { limits } from '@/lib/policy/limits';

/** A file as text, or with the reason that it has none. */
export type ChosenFile = { name: string } & (
  | { content: string; finding?: undefined }
  | { content?: undefined; finding: Finding }
);

export async function readChosen(blob: Blob, name: string): Promise<ChosenFile> {
  try {
    // One byte past the limit is enough to refuse a file of any size.
    const bytes = await blob.slice(0, limits.fileBytes + 1).arrayBuffer();
    return { name, ...decodeText(new Uint8Array(bytes), name) };
  } catch {
    const message = 'The browser could not read this.';
    const advice = 'If it is a folder, add the files inside it.';
    return { name, finding: { severity: 'error', code: 'unreadable-file', file: name, message, advice } };
  }
}

/** Findings name their file, so no two may share a name. */
export function unusedName(name: string, taken: readonly string[]): string {
  let candidate = name;
  for (let copy = 2; taken.includes(candidate); copy++) candidate = `${name} (${copy})`;
  return candidate;
}

export function readPicked(files: readonly File[]): Promise<ChosenFile[]> {
  const names: string[] = [];
  return Promise.all(
    files.map((file) => {
      const name = unusedName(file.name.trim(), names);
      names.push(name);
      return readChosen(file, name);
    }),
  );
}

/** A file that is added again takes the place of the old one, which is how a mended file comes back. */
export const withFiles = (current: readonly ChosenFile[], added: readonly ChosenFile[]): ChosenFile[] => [
  ...new Map([...current, ...added].map((file) => [file.name, file])).values(),
];

/** Why these files are not worth sending. A character is at least a byte, so this refuses nothing that would fit. */
export function faultsOf(files: readonly ChosenFile[]): Finding[] {
  const faults = files.flatMap(({ finding }) => finding ?? []);
  const length = files.reduce((sum, { content = '' }) => sum + content.length, 0);
  if (length <= limits.importBytes) return faults;
  const message = `Together the files are over the limit of ${limits.importBytes / 2 ** 20} MB for one import.`;
  const advice = 'Import the specification first, and then the policy.';
  return [...faults, { severity: 'error', code: 'file-too-large', message, advice }];
}
