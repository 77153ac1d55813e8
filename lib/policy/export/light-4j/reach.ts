import type { AccessConfig } from '@/lib/policy/document/types';
import { captureSegment } from '@/lib/policy/endpoint/segment';
import { admitsNobody, type Endpoint, refused } from '@/lib/policy/export/gateway/endpoints';
import { examplesFor } from '@/lib/policy/export/gateway/examples';
import type { Gap } from '@/lib/policy/export/gateway/gaps';
import { isMixed, isTemplate, type KeyTree, keyTrees, type Route, routeOf } from '@/lib/policy/export/gateway/key-tree';
import type { ExportOptions } from '@/lib/policy/export/types';
import { groupBy } from '@/lib/policy/group-by';
import { memoised } from '@/lib/policy/memoised';

// light-4j filters only a top-level array, by the first entry whose path is a literal prefix of the request's.

export const isFiltered = (endpoint: Endpoint) => Boolean(endpoint.rows ?? endpoint.columns);

const filtersOf = memoised(({ rows, columns, response }: Endpoint) =>
  JSON.stringify((rows ?? columns) && [rows, columns, response.map((rule) => rule.ruleId)]),
);

type Routed = Route & { endpoint: Endpoint };

const fits = (template: Route, parent: Route) =>
  parent.segments.every((text, index) =>
    captureSegment({ literals: template.segments[index]?.split('{}') ?? [], parameters: [] }, text),
  );

/** For a template, entries whose filters its requests would get, and whether every request gets those of some entry. */
function filterSources(literals: readonly Routed[]) {
  const overlapping = keyTrees(literals);
  const keys = new Set(literals.map(({ key }) => key));
  // Of two entries with different filters, one differs from any template's.
  const twoKinds = memoised(({ ending }: KeyTree<Routed>) =>
    [...groupBy(ending, (route) => filtersOf(route.endpoint)).values()].slice(0, 2).flatMap((kind) => kind.slice(0, 1)),
  );
  return (route: Route) => {
    const covered = route.segments.findLastIndex((_, length) =>
      keys.has(`${route.segments.slice(0, length).join('/')}@${route.method}`),
    );
    const { parents } = overlapping(route);
    // The tree takes `v{n}` for a whole parameter, which more literals fit.
    const candidates = route.segments.some(isMixed)
      ? parents.flatMap(({ ending }) => ending).filter((parent) => fits(route, parent))
      : parents.flatMap(twoKinds);
    const sources = candidates.filter(({ segments }) => segments.length >= covered);
    return { isCovered: covered >= 0, sources };
  };
}

/**
 * Refuses the endpoints whose filters light-4j would not reach, and reports those that it would filter by another's.
 * Takes endpoints as `closeFilters` leaves them.
 */
export function closeUnreached(
  endpoints: readonly Endpoint[],
  config: AccessConfig,
  options: ExportOptions,
  gaps: Gap[],
  notes: Gap[],
): Endpoint[] {
  const layoutKind = (endpoint: Endpoint) =>
    endpoint.rowsAt ? 'envelope' : options.layoutOf?.({ ...endpoint.source, key: endpoint.key })?.kind;

  function leak(endpoint: Endpoint, what: string, wrap?: Gap['wrap']): Endpoint {
    gaps.push({
      code: 'export-unfiltered',
      message: `light-4j cannot filter ${what} and would leak all of it, so the exported policy refuses the request.`,
      advice: 'Enforce this endpoint with Lightkeeper or Light-Fabric.',
      endpoint,
      path: ['res-fil'],
      wrap,
    });
    return refused(endpoint);
  }

  function closeByShape({ endpoint, kind }: Routed): Endpoint {
    if (!isFiltered(endpoint)) return endpoint;
    if (kind === 'hybrid') return leak(endpoint, "a hybrid operation's response");
    // An array needs no `rowsAt`, so the root pointer suggests an object.
    const layout = layoutKind(endpoint) ?? (endpoint.rowsAt === '' ? 'object' : 'array');
    if (layout === 'array') return endpoint;
    const wrap: Gap['wrap'] = (items) => (layout === 'items' ? { items } : items[0]);
    return leak(endpoint, 'a response that is not an array', endpoint.rowsAt ? undefined : wrap);
  }

  const routes = endpoints
    .map((endpoint) => ({ ...routeOf(endpoint.key), endpoint }))
    .map((route) => ({ ...route, endpoint: closeByShape(route) }));
  const sourcesOf = filterSources(routes.filter((route) => route.kind === 'http' && !isTemplate(route)));

  function closeTemplate(route: Routed): Endpoint {
    const { endpoint } = route;
    const { isCovered, sources } = sourcesOf(route);
    const other = sources.find((source) => filtersOf(source.endpoint) !== filtersOf(endpoint));
    if (isFiltered(endpoint))
      return other || !isCovered ? leak(endpoint, 'the response of a path with a parameter') : endpoint;
    if (!other || admitsNobody(endpoint, config) || (layoutKind(endpoint) ?? 'array') !== 'array') return endpoint;

    const { rows, columns, response } = other.endpoint;
    const key = [...other.segments, ...endpoint.key.split('/').slice(other.segments.length)].join('/');
    const holders = [...(rows ?? []), ...(columns ?? [])].slice(0, 1);
    const wrap = (found: unknown[]) => [...found, { other: 'example' }];
    gaps.push({
      code: 'export-filter-spill',
      message:
        "light-4j also applies an endpoint's filters to any array returned from a path with a parameter below it.",
      advice: `Give this endpoint the filters of ${other.key}, or import the API's specification if it returns no array.`,
      endpoint,
      holders,
      questions: examplesFor({ ...endpoint, key, rows, columns }, config, { holders, wrap }),
    });
    return { ...endpoint, rows, columns, response };
  }

  const closed = routes.map((route) =>
    route.kind === 'http' && isTemplate(route) ? closeTemplate(route) : route.endpoint,
  );
  for (const endpoint of closed.filter(
    (endpoint, index) => isFiltered(endpoint) && endpoint === endpoints[index] && !layoutKind(endpoint),
  )) {
    notes.push({
      code: 'export-unconfirmed-array',
      message:
        'light-4j filters only a response that is an array, and leaks any other. No schema says what this one is.',
      advice: "Import the API's specification, or check that the service always returns an array.",
      endpoint,
      path: ['res-fil'],
    });
  }
  return closed;
}

/** Refuses each filtered endpoint whose requests also fit an entry with other filters, which might be found first. */
export function closeUnordered(endpoints: readonly Endpoint[]): Endpoint[] {
  const routes = endpoints.map((endpoint) => ({ ...routeOf(endpoint.key), endpoint }));
  const overlapping = keyTrees(routes.filter((route) => route.kind === 'http' && !isTemplate(route)));
  const kindsAt = memoised(({ ending }: KeyTree<Routed>) => new Set(ending.map(({ endpoint }) => filtersOf(endpoint))));
  return routes.map((route) => {
    const { endpoint } = route;
    const differs = (kinds: Set<string>) => kinds.size > (kinds.has(filtersOf(endpoint)) ? 1 : 0);
    return isFiltered(endpoint) && overlapping(route).parents.map(kindsAt).some(differs) ? refused(endpoint) : endpoint;
  });
}
