import { deniedEntry } from '@/lib/policy/document/standard-rules';
import type { PolicyDocument } from '@/lib/policy/document/types';
import { keyShape } from '@/lib/policy/endpoint/key';
import { documentOf, type Endpoint, endpointsOf, opened } from '@/lib/policy/export/gateway/endpoints';
import { numberNotes } from '@/lib/policy/export/gateway/filters';
import type { Gap } from '@/lib/policy/export/gateway/gaps';
import { isTemplate, routeOf } from '@/lib/policy/export/gateway/key-tree';
import type { Plan } from '@/lib/policy/export/gateway/plan';
import type { ExportOptions } from '@/lib/policy/export/types';
import type { Finding } from '@/lib/policy/findings';
import { closeEndpoint } from './close';
import { spellEveryRow } from './every-row';
import { gatewayKeys } from './keys';
import { closeMixedKeys } from './mixed-keys';
import { rewriteRule } from './rewrite-rule';
import { boundSkips } from './skips';
import { toolGaps } from './tools';
import { createTranslator } from './translate';
import { writeModules } from './write';

const routesAdvice: Finding = {
  severity: 'info',
  code: 'export-handler-routes',
  message: "Light-Fabric looks up the pattern of the handler.yml route that matched, in place of the request's path.",
  advice: 'Spell each route like its key, with the base path. A route such as /v1/* hides every entry below it.',
  path: ['rules', 'endpointRules'],
};

function endpointNotes(endpoint: Endpoint): Gap[] {
  const route = routeOf(endpoint.key);
  const readers = isTemplate(route)
    ? endpoint.access.filter((rule) => rewriteRule(rule, { kind: route.kind }).readsEndpoint)
    : [];
  return readers.map((rule) => ({
    code: 'export-endpoint-variable',
    message: `The rule "${rule.ruleId}" reads endpoint. Where a handler.yml route matches, Light-Fabric gives it the route's pattern and not the request's path.`,
    advice: 'Check that the rule does not depend on the value of a path parameter.',
    endpoint,
    rule,
    path: ['expression'],
  }));
}

export function planLightFabric(document: PolicyDocument, options: ExportOptions): Plan {
  const { config } = document;
  const gaps: Gap[] = [];
  const skips = boundSkips(document, options.knownKeys ?? [], gaps);
  const openShapes = new Set(skips.openKeys.map(keyShape));
  const originals = [
    ...endpointsOf(document).filter(({ key }) => !openShapes.has(keyShape(key))),
    ...[...new Set(skips.openKeys)].map((key) => opened({ key, source: deniedEntry(key) })),
  ];
  const { endpoints: matchable, strays } = closeMixedKeys(originals, config, gaps);
  const endpoints = matchable.map((endpoint) => closeEndpoint(endpoint, config, options, gaps));
  const tools = matchable.map((endpoint) => toolGaps(endpoint, config));

  const keys = gatewayKeys(endpoints.map(({ key }) => key));
  const translate = createTranslator(
    config,
    new Set(endpoints.flatMap(({ otherKeys = [] }) => otherKeys.map(({ name }) => name))),
  );
  const spelled = endpoints.map((endpoint) => ({ endpoint, ...spellEveryRow(endpoint, config, options) }));
  const translated = spelled.flatMap(({ endpoint, rows }) =>
    (keys.get(endpoint.key) ?? []).map((key) => translate({ ...endpoint, rows }, key, strays.get(endpoint.key) ?? [])),
  );
  return {
    modules: writeModules(documentOf({ ...config, skipPathPrefixes: skips.prefixes }, translated)),
    closed: {
      config: { ...config, skipPathPrefixes: config.skipPathPrefixes.filter((prefix) => !skips.lost.includes(prefix)) },
      endpoints,
    },
    gaps: [...gaps, ...tools.flatMap((found) => found.gaps)],
    notes: [
      ...spelled.flatMap(({ endpoint, note }) => [
        ...(note ? [note] : []),
        ...numberNotes(endpoint, 'Light-Fabric'),
        ...endpointNotes(endpoint),
      ]),
      ...tools.flatMap((found) => found.notes),
    ],
    advice: endpoints.some(({ key }) => key.startsWith('/')) ? [routesAdvice] : [],
    everyRow: spelled.flatMap(({ choice }) => choice ?? []),
  };
}
