import type { Operation } from '@/lib/policy/api/types';
import { deniedEntry } from '@/lib/policy/document/standard-rules';
import type { RuleBody } from '@/lib/policy/document/types';
import type { ApiDraft, DraftEndpoint } from '@/lib/policy/draft/types';
import { keyShape } from '@/lib/policy/endpoint/key';
import { withBase, withoutBase } from './base-path';
import { rekeyed } from './keys';

/** Its grants go, so that an operation which comes back later starts denied like any new one. */
export const retire = (endpoint: DraftEndpoint): DraftEndpoint => ({
  ...endpoint,
  entry: deniedEntry(endpoint.entry.key),
  retired: true,
  listed: true,
});

const fromSpec = ({ origin, retired }: DraftEndpoint) => origin === 'spec' && !retired;

/** The operations of the specification that was last imported. */
export const storedOperations = ({ endpoints, basePath }: ApiDraft): Operation[] =>
  endpoints.flatMap((endpoint) =>
    fromSpec(endpoint) && endpoint.operation
      ? { ...endpoint.operation, key: withoutBase(basePath, endpoint.entry.key) }
      : [],
  );

/** The service may still answer a retired operation, under either base path, so it is denied under both. */
function underNewBase({ entry, origin, operation }: DraftEndpoint, from: string, to: string): DraftEndpoint[] {
  if (from === to || origin !== 'spec' || !/^[/@]/.test(entry.key.slice(from.length)) || !entry.key.startsWith(from))
    return [];
  return [
    { entry: deniedEntry(withBase(to, withoutBase(from, entry.key))), origin, operation, retired: true, listed: true },
  ];
}

/** Gives each operation an endpoint, which keeps its policy if it was known under any parameter names or base path. */
export function mergeOperations(
  current: ApiDraft,
  operations: readonly Operation[],
  basePath: string,
  rules: ReadonlyMap<string, RuleBody>,
): DraftEndpoint[] {
  const unclaimed = new Set(current.endpoints);
  const claim = (endpoint?: DraftEndpoint) => (endpoint && unclaimed.delete(endpoint) ? endpoint : undefined);
  const byOperation = new Map(
    current.endpoints
      .filter(fromSpec)
      .map((known) => [keyShape(withoutBase(current.basePath, known.entry.key)), known]),
  );
  const byKey = new Map(current.endpoints.map((known) => [keyShape(known.entry.key), known]));

  // The same operation has first claim. Only then may one take over an endpoint that merely has its key.
  const same = operations.map(({ key }) => claim(byOperation.get(keyShape(key))));
  const merged = operations.map(({ key: path, ...operation }, index): DraftEndpoint => {
    const key = withBase(basePath, path);
    const known = same[index] ?? claim(byKey.get(keyShape(key)));
    const entry = known ? rekeyed(known.entry, key, rules) : deniedEntry(key);
    return { listed: true, ...known, entry, origin: 'spec', retired: false, operation };
  });

  const rest = [...unclaimed].map((known) => (fromSpec(known) ? retire(known) : known));
  const live = [...merged, ...rest.filter(({ retired }) => !retired)];
  const retired = rest.filter((known) => known.retired);
  const taken = new Set(live.map(({ entry }) => keyShape(entry.key)));
  const isFree = ({ entry }: DraftEndpoint) => !taken.has(keyShape(entry.key)) && taken.add(keyShape(entry.key));
  return [
    ...live,
    ...[...retired, ...retired.flatMap((known) => underNewBase(known, current.basePath, basePath))].filter(isFree),
  ];
}
