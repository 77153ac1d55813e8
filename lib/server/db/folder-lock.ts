import { linkSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const held = new Set<string>();

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

function readIfThere(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}

const statusOf = (pid: number) => readIfThere(`/proc/${pid}/stat`)?.split(') ').at(-1)?.split(' ') ?? [];

/** When a process started, where the system says. It tells a lock's owner from a later process with the same id. */
const startOf = (pid: number) => statusOf(pid)[19] ?? '';

function liveOwner(file: string): number | undefined {
  const [pidText, started] = readIfThere(file)?.trim().split(' ') ?? [];
  const pid = Number(pidText);
  // A container gives its first process the same id at every start.
  if (!(pid > 0) || pid === process.pid) return held.has(file) ? process.pid : undefined;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (codeOf(error) === 'ESRCH') return undefined;
  }
  // A process that was killed keeps its id until its parent asks after it.
  if (statusOf(pid)[0] === 'Z') return undefined;
  const now = startOf(pid);
  return started && now && started !== now ? undefined : pid;
}

/** Creates the file with its content in one step, so that nobody reads it empty. */
function claim(file: string): boolean {
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, `${process.pid} ${startOf(process.pid)}\n`);
  try {
    linkSync(draft, file);
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  } finally {
    rmSync(draft);
  }
}

/** Takes the file, or returns who has it. A dead owner's file is removed under a lock of its own, by one taker only. */
function take(file: string): number | undefined {
  while (!claim(file)) {
    const owner = liveOwner(file) ?? take(`${file}-takeover`);
    if (owner) return owner;
    if (!liveOwner(file)) rmSync(file, { force: true });
    rmSync(`${file}-takeover`);
  }
  return undefined;
}

/** Two processes can open one PGlite folder without complaint, and one's commits vanish. Returns the release. */
export function lockFolder(folder: string): () => void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const file = join(realpathSync(folder), 'lock');
  const owner = take(file);
  if (owner) {
    throw new Error(
      `The data folder ${folder} is in use by process ${owner}. Stop it, or choose another with --data-dir.`,
    );
  }
  held.add(file);
  return () => {
    held.delete(file);
    rmSync(file, { force: true });
  };
}
