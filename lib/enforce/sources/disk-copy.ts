import { randomUUID } from 'node:crypto';
import { mkdir, open, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { hashOf } from './activate';

const OTHERS_MAY_WRITE = 0o022;

/** The last good bundle, in a file that only this user can read. `subject` is what it may be used for. */
export function diskCopy(folder: string, subject: object) {
  const path = join(folder, `policy-${hashOf(subject).slice(0, 32)}.json`);
  const sealOf = (body: string) => hashOf([subject, body]);

  return {
    /** Undefined if there is none. It throws for one that cannot be trusted. */
    async read(): Promise<string | undefined> {
      const file = await open(path).catch((error) => (error.code === 'ENOENT' ? undefined : Promise.reject(error)));
      if (!file) return undefined;
      try {
        const { uid, mode } = await file.stat();
        if (process.getuid && (uid !== process.getuid() || mode & OTHERS_MAY_WRITE))
          throw new Error(`Another user can write ${path}.`);
        const { seal, body } = JSON.parse(await file.readFile('utf8'));
        if (seal !== sealOf(body)) throw new Error(`${path} is damaged, or is for another portal or API.`);
        return body;
      } finally {
        await file.close();
      }
    },

    async write(body: string) {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      const draft = `${path}.${randomUUID()}.tmp`;
      try {
        await writeFile(draft, JSON.stringify({ seal: sealOf(body), body }), { mode: 0o600, flag: 'wx', flush: true });
        await rename(draft, path);
      } finally {
        await rm(draft, { force: true });
      }
    },

    remove: () => rm(path, { force: true }),
  };
}
