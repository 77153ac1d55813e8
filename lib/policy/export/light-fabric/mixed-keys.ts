import { RE2JS } from 're2js';
import type { AccessConfig } from '@/lib/policy/document/types';
import { keyShape } from '@/lib/policy/endpoint/key';
import { admitsNobody, type Endpoint, refused } from '@/lib/policy/export/gateway/endpoints';
import { examplesFor, lazily } from '@/lib/policy/export/gateway/examples';
import type { Gap } from '@/lib/policy/export/gateway/gaps';
import {
  covers,
  hasParameter,
  isMixed,
  isTemplate,
  keyTrees,
  type Route,
  routeOf,
} from '@/lib/policy/export/gateway/key-tree';
import { spellingsOf } from '@/lib/policy/export/gateway/paths';
import { expressionsOf } from '@/lib/policy/export/order';
import { groupBy } from '@/lib/policy/group-by';

// Light-Fabric reads `{name}.json` as literal text, so its requests would fall to whichever other key matches them.

const rankOf = (segment = '') => (isMixed(segment) ? 1 : hasParameter(segment) ? 0 : 2);

/** Whether a key takes the requests that it shares with a template or a parent. */
function beats(winner: Route, other: Route): boolean {
  const at = winner.segments.findIndex((segment, index) => rankOf(segment) !== rankOf(other.segments[index]));
  return (
    other.segments.length < winner.segments.length ||
    (at >= 0 && rankOf(winner.segments[at]) > rankOf(other.segments[at]))
  );
}

const patternOf = ({ segments }: Route) =>
  spellingsOf(segments.join('/'))
    .map((path) =>
      path
        .split('{}')
        .map((text) => RE2JS.quote(text))
        .join('[^/]+'),
    )
    .join('|');

/** The key with a whole parameter for each segment that has a part of one. */
const widened = (key: string) =>
  key.replace(/[^/]*\{[^/]*?(?=\/|@\w+$|$)/g, (segment) => /\{[^{}]*\}/.exec(segment)?.[0] ?? segment);

const policyOf = ({ source }: Endpoint) => JSON.stringify({ ...source, key: '' });

// CEL could tell the two apart by their keys or parameters.
const decideAlike = (a: Endpoint, b: Endpoint) =>
  policyOf(a) === policyOf(b) && [...a.access, ...a.response].flatMap(expressionsOf).every((text) => text === 'true');

/**
 * Refuses the endpoints that the gateway cannot match. `strays` has, by key, a pattern for the requests that would fall
 * to that key from one of them, which its rules must then refuse.
 */
export function closeMixedKeys(endpoints: readonly Endpoint[], config: AccessConfig, gaps: Gap[]) {
  const routes = endpoints.map((endpoint) => ({ ...routeOf(endpoint.key), endpoint }));
  const matchable = keyTrees(routes.filter((route) => !route.segments.some(isMixed)));
  const mixed = routes.filter((route) => route.segments.some(isMixed));
  const closed = new Map(endpoints.map((endpoint) => [endpoint.key, endpoint]));
  const strays = new Map<string, string[]>();

  for (const group of groupBy(mixed, (route) => keyShape(widened(route.key))).values()) {
    for (const route of group) {
      const { endpoint } = route;
      const wide = routeOf(widened(group[0]?.key ?? route.key));
      const { parents, peers } = matchable(route);
      const takers = [
        ...parents.flatMap((tree) => tree.ending).filter((other) => !isTemplate(other)),
        ...peers.flatMap((tree) => tree.ending).filter(isTemplate),
      ].filter((other) => beats(route, other));
      const sibling = takers.find((other) => keyShape(other.key) === keyShape(wide.key))?.endpoint;
      const isLast = route.segments.findIndex(isMixed) === route.segments.length - 1;
      if (sibling && isLast && group.length === 1 && decideAlike(sibling, endpoint)) continue;

      closed.set(route.key, refused(endpoint));
      for (const { key, endpoint: taker } of takers) {
        if (!admitsNobody(taker, config)) strays.set(key, [...(strays.get(key) ?? []), patternOf(route)]);
      }
      // The default has no rule to change, so the only way to keep these requests from it is to refuse their neighbours too.
      const reachesDefault = !config.defaultDeny && !takers.some((taker) => covers(taker, wide));
      const neighbours = reachesDefault ? [refused({ ...endpoint, key: wide.key })] : [];
      for (const neighbour of neighbours) closed.set(neighbour.key, neighbour);
      if (!reachesDefault && admitsNobody(endpoint, config)) continue;

      gaps.push({
        code: 'export-partial-parameter',
        message: `Light-Fabric cannot match a parameter that is only part of a segment, as in {name}.json, so the exported policy refuses the endpoint${reachesDefault ? ' and, since defaultDeny is off, any other value in that segment' : ''}.`,
        advice: `Give the parameter the whole segment, as in ${wide.key}, or enforce this endpoint with Lightkeeper.`,
        endpoint,
        questions: lazily([endpoint, ...neighbours], (asker) => examplesFor(asker, config)),
      });
    }
  }
  return { endpoints: [...closed.values()], strays };
}
