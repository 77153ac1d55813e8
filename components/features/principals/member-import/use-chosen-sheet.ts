import { useState } from 'react';
import { useFileDrop } from '@/components/features/import/use-file-drop';
import { csvLimits, TOO_LARGE } from '@/lib/policy/formats/csv/limits';

interface Sheet {
  name: string;
  /** The bytes go to the server as they are, so that one reader decides their encoding. */
  base64?: string;
  problem?: string;
}

async function read(file: File): Promise<Sheet> {
  const { name, size } = file;
  if (size > csvLimits.bytes) return { name, problem: TOO_LARGE };
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (!buffer) return { name, problem: 'The file cannot be read. Choose it again.' };
  return { name, base64: btoa(Array.from(new Uint8Array(buffer), (byte) => String.fromCharCode(byte)).join('')) };
}

/** The file that was picked, or dropped anywhere in the window. */
export function useChosenSheet(onChange: () => void) {
  const [sheet, setSheet] = useState<Sheet>();
  async function choose([file, ...more]: File[]) {
    if (!file) return;
    setSheet(more.length > 0 ? { name: file.name, problem: 'Import one file at a time.' } : await read(file));
    onChange();
  }
  useFileDrop(choose, (text) => choose([new File([text], 'Pasted text')]));
  return { sheet, choose };
}
