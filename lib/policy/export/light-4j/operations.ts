import { deniedEntry } from '@/lib/policy/document/standard-rules';
import type { PolicyDocument } from '@/lib/policy/document/types';
import { createCoverage } from '@/lib/policy/endpoint/coverage';
import { keyShape, sampleQuestion, splitKey } from '@/lib/policy/endpoint/key';
import { type Endpoint, endpointsOf, opened } from '@/lib/policy/export/gateway/endpoints';
import type { Gap } from '@/lib/policy/export/gateway/gaps';
import { plainKey, readPrefix, spellingsOf } from '@/lib/policy/export/gateway/paths';
import { exemptKeys } from '@/lib/policy/export/gateway/plan';

const METHODS = ['get', 'post', 'put', 'patch', 'delete'];

/**
 * light-4j looks up an operation's own key and nothing else. So each known operation gets the entry that decides it here,
 * under the specification's spelling, and one that a skip prefix exempts gets an entry that allows everybody.
 */
export function entryForEachOperation(document: PolicyDocument, knownKeys: readonly string[]): Endpoint[] {
  const coverage = createCoverage({ ...document, config: { ...document.config, skipPathPrefixes: [] } });
  const isExempt = exemptKeys(document);
  const own = endpointsOf(document);
  const byKey = new Map(own.map((endpoint) => [endpoint.key, endpoint]));
  const byShape = new Map(own.map((endpoint) => [keyShape(endpoint.key), endpoint]));
  for (const key of knownKeys.toSorted()) {
    const decider = coverage(key);
    const endpoint = decider.by === 'key' ? byKey.get(decider.key) : undefined;
    if (endpoint || isExempt(key))
      byShape.set(keyShape(key), { ...(endpoint ?? opened({ key, source: deniedEntry(key) })), key });
  }
  return [...byShape.values()].map((endpoint) => ({
    ...(isExempt(endpoint.key) ? opened(endpoint) : endpoint),
    key: plainKey(endpoint.key),
  }));
}

/** A skip prefix is a plain prefix of the request's path there, so only what lies below a path can be exempt. */
export function boundSkips({ config }: PolicyDocument, endpoints: readonly Endpoint[], gaps: Gap[]): string[] {
  const paths = new Set(endpoints.map(({ key }) => splitKey(key).path));
  return config.skipPathPrefixes.flatMap((prefix, index) => {
    const { path, itself, method, below } = readPrefix(prefix);
    const isPath = path.startsWith('/');
    // Every hybrid operation is sent to one of these, where Lightkeeper tests its id.
    const isKept = isPath && below !== undefined && !'/portal/'.startsWith(below);
    if (isKept && (!itself || paths.has(path))) return [below];

    const parts = path.split('/');
    const under = isPath
      ? [`${below ?? path}other@get`]
      : [[...parts, 'other', 'other', '0.1.0'].slice(0, 4).join('/')];
    const keys = isPath ? (paths.has(path) ? [] : (method ? [method] : METHODS).map((name) => `${path}@${name}`)) : [];
    gaps.push({
      code: 'export-skip-prefix',
      message: isKept
        ? `light-4j cannot exempt ${path} without every path that starts the same way, so the export exempts only what lies below it.`
        : `light-4j cannot be given the skip prefix "${prefix}", so the export exempts only the endpoints that the policy lists.`,
      advice: isKept
        ? `Write the prefix as ${below}, or add ${path} as an endpoint.`
        : 'Replace the prefix with endpoints that allow everybody.',
      path: ['config', 'skipPathPrefixes', index],
      questions: [...keys, ...(isKept || (isPath && !below) ? [] : under)].map((key) => sampleQuestion(key)),
      onlyIfShown: true,
    });
    return isKept ? [below] : [];
  });
}

export const writtenSkips = (prefixes: readonly string[]) => [...new Set(prefixes.flatMap(spellingsOf))];

/** With `defaultDeny` off, an operation that only a parent key or a template guards here would be open there. */
export const unlistedGap = (): Gap => ({
  code: 'export-unlisted-operations',
  message:
    'On light-4j a key does not cover the paths below it, and with defaultDeny off they would be open, so the export turns it on.',
  advice: "Import the API's specification, so that every operation gets an entry, or turn defaultDeny on.",
  path: ['config', 'defaultDeny'],
  questions: METHODS.flatMap((method) =>
    ['/other', '/other/1/2/3/4'].map((path) => sampleQuestion(`${path}@${method}`)),
  ),
});
