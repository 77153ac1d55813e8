import { readApi } from '@/lib/policy/api/read';
import type { ApiDescription } from '@/lib/policy/api/types';
import type { RuleBody } from '@/lib/policy/document/types';
import { type Finding, hasErrors, type Locate, placeFindings } from '@/lib/policy/findings';
import { agreed } from './agreed';
import { assembleAccess } from './assemble-access';
import { assembleConfig } from './assemble-config';
import { assembleRules } from './assemble-rules';
import { childOf, type Part, presentOf } from './part';
import { readSource } from './read-source';
import { type GivenFile, KNOWN_FILES, sortFile, unknownFileFindings } from './sort-files';
import type { FileContents, FileKind } from './types';
import { Values } from './values-keys';

/** An endpoint that no rule file holds stands in the API description. */
function createLocate(source: Part, api: ApiDescription | undefined): Locate {
  const entries = childOf(childOf(source, 'rules'), 'endpointRules');
  return (path) => {
    const [root, section, key] = path;
    const isEntry = root === 'rules' && section === 'endpointRules' && typeof key === 'string';
    if (api && isEntry && childOf(entries, key).value === undefined) {
      const position = (key.startsWith(api.basePath) && api.locate(key.slice(api.basePath.length))) || api.locate(key);
      if (position) return position;
    }
    return root !== undefined && childOf(source, root).value !== undefined ? source.locate(path) : undefined;
  };
}

const nothingFound = (file: string | undefined): Finding => ({
  severity: 'error',
  code: 'no-policy',
  ...(file === undefined ? {} : { file }),
  message: 'No policy, API description or test was found.',
  advice: `${KNOWN_FILES} In values.yml the policy's keys start with "rule." or "access-control.".`,
});

/** Reads a set of files, recognising each by its content. `knownRules` are rules that the API description may name. */
export function readFiles(files: GivenFile[], { knownRules = [] }: { knownRules?: RuleBody[] } = {}): FileContents {
  const sorted = files.map(sortFile);
  const ofKind = (...kinds: FileKind[]) =>
    sorted.flatMap(({ kind, parsed }) => (parsed && kinds.includes(kind) ? [parsed] : []));
  const namedUnknown = sorted.flatMap(({ given, kind, parsed }) =>
    parsed && kind === 'unknown' && !given.incidental ? [parsed] : [],
  );

  const assembly: Finding[] = [];
  const values = new Values(ofKind('values'), namedUnknown, assembly);
  const ruleSource = assembleRules(ofKind('rules'), values, assembly);
  const configSource = assembleConfig(ofKind('config'), values, assembly);
  const source = presentOf({ config: configSource, rules: ruleSource });
  values.reportUnread();
  for (const file of sorted) if (file.parsed && values.consulted.has(file.parsed)) file.kind = 'values';

  const read = readSource(source, assembly);
  const { config, rules, endpoints } = read.document;
  const apiFile = agreed('An API description', ofKind('openapi', 'hybrid', 'mcp'), assembly);
  const ownIds = new Set(rules.map((rule) => rule.ruleId));
  const described = apiFile && readApi(apiFile, [...rules, ...knownRules.filter((rule) => !ownIds.has(rule.ruleId))]);

  const resource = ofKind('access').length > 0 ? assembleAccess(ofKind('access')) : undefined;
  const tests = ofKind('tests');
  const findings = [
    ...sorted.flatMap((file) => (file.kind === 'unknown' ? unknownFileFindings(file) : file.findings)),
    ...assembly,
    ...read.findings,
    ...(described?.findings ?? []),
    ...(resource?.findings ?? []),
  ];
  if (!configSource && !ruleSource && !apiFile && !resource && tests.length === 0 && !hasErrors(findings)) {
    findings.push(nothingFound(files.find((file) => !file.incidental)?.name));
  }

  const inEndpoints = createLocate(source, described?.api);
  const locate: Locate = (path) => (path[0] === 'access' && resource ? resource.locate(path) : inEndpoints(path));
  return {
    files: sorted.map(({ given, kind }) => ({ name: given.name, kind })),
    api: described?.api,
    config: configSource && config,
    rules,
    entries: ruleSource && childOf(ruleSource, 'endpointRules').value !== undefined ? endpoints : undefined,
    conversions: read.conversions,
    access: resource?.access,
    tests,
    findings: placeFindings(findings, locate),
    locate,
  };
}
