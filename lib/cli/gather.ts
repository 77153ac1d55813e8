import { listFiles, readListed, Unreadable } from '@/lib/enforce/sources/gather';
import { Misuse, reasonOf } from './output';

/** Reads the files that `paths` name, and those in the folders that they name, except the folder `out`. */
export async function gather(paths: string[], out?: string) {
  try {
    return await readListed(await listFiles(paths, out));
  } catch (error) {
    throw error instanceof Unreadable ? new Misuse(`Cannot read ${error.path}: ${reasonOf(error.cause)}.`) : error;
  }
}
