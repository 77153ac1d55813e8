import { setTimeout as sleep } from 'node:timers/promises';
import type { LivePolicy, Logger } from '@/lib/enforce/types';
import { readScopes } from '@/lib/policy/api/scopes';
import type { Problem } from '@/lib/policy/distribution/pull';
import { hasErrors, placeFindings } from '@/lib/policy/findings';
import type { FileContents } from '@/lib/policy/formats/types';
import { loadFiles } from '@/lib/policy/load';
import { messageOf } from '@/lib/policy/text';
import { activate } from './activate';
import { type Listed, listFiles, namedLikePolicy, readListed } from './gather';
import { createHolder, problemsIn, problemsOf } from './holder';

export interface WatchOptions {
  /** In place of the base path that an API description declares. */
  basePath?: string;
  /** How often the files are looked at, and so how long they must stay unchanged before they are read. */
  intervalMs?: number;
  logger?: Logger;
}

const unreadable = { code: 'unreadable', advice: 'Check that the path exists and that this process may read it.' };

const noPolicy: Problem = {
  code: 'no-policy',
  message: 'The files hold no policy.',
  advice: 'Add rule.yml, or an API description that has access rules.',
};

const partsIn = ({ config, entries, api, access }: FileContents) =>
  Object.entries({ settings: config, 'endpoint rules': entries, 'API description': api, 'resource policy': access })
    .filter(([, part]) => part !== undefined)
    .map(([name]) => name);

// What is left may be valid alone and far more open: `defaultDeny: false` with no rules beside it.
const partGone = (name: string): Problem => ({
  code: 'part-missing',
  message: `No file holds the ${name} any more.`,
  advice: 'Put the file back. If it is meant to be gone, restart.',
});

/**
 * The policy in some files and folders, loaded again when they change. It polls, because change events are lost on
 * network and container mounts, and follow the old file when an editor or Kubernetes swaps in a new one.
 */
export function watchFiles(paths: string | readonly string[], options: WatchOptions = {}): LivePolicy {
  const { basePath, intervalMs = 250, logger = console } = options;
  const holder = createHolder(logger);
  const closing = new AbortController();
  const list = () => listFiles([paths].flat());
  let parts: string[] = [];
  let warnings: Problem[] = [];
  // A log that grows beside the policy must not keep the folder from ever settling.
  let bystanders = new Set<string>();
  const everRead = new Set<string>();
  let settled: string | undefined;

  const stampOf = (listed: Listed[]) =>
    JSON.stringify(
      listed.flatMap(({ name, stats }) =>
        stats ? [bystanders.has(name) ? name : [name, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs]] : [],
      ),
    );
  const look = () => list().then(stampOf, messageOf);

  async function load() {
    const listed = await list();
    const read = await readListed(listed);
    const loaded = loadFiles(read.files, { basePath });
    // Beside a file that is not text, findings about the rest would only mislead.
    const findings = placeFindings([...read.findings, ...(hasErrors(read.findings) ? [] : loaded.findings)]);
    for (const { name, kind } of loaded.contents.files) if (kind !== 'unknown') everRead.add(name);
    const passed = findings.flatMap(({ code, file }) => (code === 'passed-over' && file ? [file] : []));
    bystanders = new Set(passed.filter((name) => !namedLikePolicy(name) && !everRead.has(name)));
    const stamp = stampOf(listed);
    // Files that changed while they were read may be a mix of two policies.
    if (stamp !== (await look())) return;
    settled = stamp;

    if (hasErrors(findings)) return holder.refuse(problemsIn(findings, 'error'));
    const found = partsIn(loaded.contents);
    const gone = parts.filter((name) => !found.includes(name));
    if (gone.length > 0 || found.length === 0) return holder.refuse(gone.length > 0 ? gone.map(partGone) : [noPolicy]);
    const described = loaded.contents.files.find(({ kind }) => kind === 'openapi' || kind === 'hybrid')?.name;
    const [asked] = read.files.filter(({ name }) => name === described).map(readScopes);
    if (asked?.errors.length) return holder.refuse(problemsIn(asked.errors, 'error'));
    holder.swap({ ...activate({ document: loaded.document, access: loaded.contents.access }), scopes: asked?.scopes });
    parts = found;
    warnings = problemsIn(findings, 'warning');
  }

  const attempt = (stamp: string) =>
    load().catch((error) => {
      settled = stamp;
      holder.refuse(problemsOf(error, unreadable));
    });

  async function watch() {
    let last: string | undefined;
    while (await sleep(intervalMs, true, { signal: closing.signal, ref: false }).catch(() => false)) {
      const stamp = await look();
      if (stamp === last && stamp !== settled) await attempt(stamp);
      last = stamp;
    }
  }

  const ready = look().then(attempt);
  const watching = ready.then(watch);
  return {
    ready,
    current: holder.current,
    status: () => ({ source: 'files', ...holder.facts(), warnings }),
    record() {},
    async close() {
      closing.abort();
      await watching;
    },
  };
}
