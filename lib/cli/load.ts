import { type Finding, hasErrors, placeFindings } from '@/lib/policy/findings';
import { type LoadedFiles, loadFiles } from '@/lib/policy/load';
import { cedarFindings, unaskedEngines } from './engines';
import { gather } from './gather';

export interface Loaded {
  /** Absent if a file is not text, since the rest would only mislead. */
  loaded?: LoadedFiles;
  findings: Finding[];
}

export interface LoadOptions {
  basePath?: string;
}

/** The portal keeps a rule that no endpoint uses in its library. Here the files are all there is, so it stays in them. */
function withUnusedRules(loaded: LoadedFiles): LoadedFiles {
  const { document, contents } = loaded;
  const used = new Set(document.rules.map(({ ruleId }) => ruleId));
  const rules = [...document.rules, ...contents.rules.filter(({ ruleId }) => !used.has(ruleId))];
  return { ...loaded, document: { ...document, rules } };
}

export async function loadPaths(paths: string[], { basePath }: LoadOptions, out?: string): Promise<Loaded> {
  const { files, findings } = await gather(paths, out);
  if (hasErrors(findings)) return { findings: placeFindings(findings) };
  const loaded = withUnusedRules(loadFiles(files, { basePath }));
  const outside = [...(await cedarFindings(loaded)), ...unaskedEngines(loaded)];
  return { loaded, findings: placeFindings([...findings, ...loaded.findings, ...outside]) };
}

/** Saved tests alone are no policy. */
export const holdsPolicy = ({ contents }: LoadedFiles) =>
  contents.files.some(({ kind }) => kind !== 'tests' && kind !== 'unknown');

export const holdsEndpointPolicy = ({ contents }: LoadedFiles) =>
  contents.files.some(({ kind }) => !['access', 'tests', 'unknown'].includes(kind));
