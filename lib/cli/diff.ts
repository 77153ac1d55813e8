import { hasErrors } from '@/lib/policy/findings';
import { accessImpactOf, impactOf, mayWiden, wideningFirst } from '@/lib/policy/impact';
import { stringifyJson } from '@/lib/policy/json/stringify';
import type { LoadedFiles } from '@/lib/policy/load';
import { markdownReport, textReport } from './diff-report';
import { holdsPolicy, type LoadOptions, loadPaths } from './load';
import { FAILED, linesText, print } from './output';
import { reportLoading } from './report';

interface DiffOptions extends LoadOptions {
  format: 'text' | 'markdown' | 'json';
  failOn?: 'widening';
}

async function policyAt(path: string, options: LoadOptions): Promise<LoadedFiles> {
  const { loaded, findings } = await loadPaths([path], options);
  reportLoading(findings);
  if (!loaded || hasErrors(findings)) throw new Error(`Nothing was compared, because ${path} has errors.`);
  if (!holdsPolicy(loaded)) throw new Error(`Nothing was compared, because ${path} holds no policy.`);
  return loaded;
}

export async function diff(oldPath: string, newPath: string, options: DiffOptions): Promise<void> {
  const [before, after] = [await policyAt(oldPath, options), await policyAt(newPath, options)];
  const changes = wideningFirst([
    ...impactOf(before.document, after.document, {
      knownKeys: after.knownKeys,
      layoutOf: (entry) => after.layoutOf(entry) ?? before.layoutOf(entry),
    }),
    ...accessImpactOf(before.access, after.access),
  ]);
  const widens = changes.some(mayWiden);
  // Set first, since a reader that stops early ends the process.
  const fails = widens && options.failOn === 'widening';
  if (fails) process.exitCode = FAILED;
  if (options.format === 'json') await print(`${stringifyJson({ mayWiden: widens, changes }, 2)}\n`);
  else await print((options.format === 'markdown' ? markdownReport : textReport)(changes));
  if (fails) process.stderr.write(linesText(['error: The change widens access, or may do so.']));
}
