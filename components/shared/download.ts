import type { TextFile } from '@/lib/policy/formats/types';

export function save(name: string, content: BlobPart, type: string) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // Some browsers read the blob only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const downloadFile = ({ name, content }: TextFile) => save(name, content, 'application/yaml');

export async function downloadZip(name: string, files: readonly TextFile[]) {
  const { strToU8, zipSync } = await import('fflate');
  const zip = zipSync(Object.fromEntries(files.map((file) => [file.name, strToU8(file.content)])));
  save(name, new Uint8Array(zip), 'application/zip');
}
