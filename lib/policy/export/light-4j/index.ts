import { dimensionKey } from '@/lib/policy/document/spelling';
import type { AccessConfig, PolicyDocument } from '@/lib/policy/document/types';
import { usualClaims } from '@/lib/policy/export/gateway/caller';
import {
  admitsNobody,
  dimensionsOf,
  type Endpoint,
  everybody,
  passesNobody,
  refused,
} from '@/lib/policy/export/gateway/endpoints';
import { numberNotes } from '@/lib/policy/export/gateway/filters';
import type { Gap } from '@/lib/policy/export/gateway/gaps';
import { routeOf } from '@/lib/policy/export/gateway/key-tree';
import { closeNames } from '@/lib/policy/export/gateway/names';
import type { Plan } from '@/lib/policy/export/gateway/plan';
import type { ExportOptions } from '@/lib/policy/export/types';
import type { Finding } from '@/lib/policy/findings';
import { closeAccess } from './access';
import { closeFilters } from './filters';
import { boundSkips, entryForEachOperation, unlistedGap, writtenSkips } from './operations';
import { closeUnreached, isFiltered } from './reach';
import { testsStatus } from './ways-in';
import { writeRules } from './write';

const claimsAdvice: Finding = {
  severity: 'info',
  code: 'export-fixed-claims',
  message: 'light-4j reads only the claims role, grp, pos, uid and att, and only as text.',
  advice: 'Have tokens carry names in those claims, parted by spaces, and attributes as name^=^value parted by "~".',
  path: ['config', 'claimMappings'],
};

const keysAdvice: Finding = {
  severity: 'warning',
  code: 'export-exact-keys',
  message: "light-4j looks up each operation's own key, and refuses an operation that only a parent key covers.",
  advice:
    "Import the API's specification, or check that every operation has a key with its base path and parameter names.",
  path: ['rules', 'endpointRules'],
};

/** The dimensions whose names come from a claim other than the one that light-4j reads. */
const mappedDimensions = ({ claimMappings }: AccessConfig) =>
  new Set(
    claimMappings
      .filter(({ dimension, claims }) => claims.some((claim) => claim !== usualClaims.get(dimension)))
      .map(({ dimension }) => dimension),
  );

function closeGrants(endpoint: Endpoint, mapped: ReadonlySet<string>, gaps: Gap[]): Endpoint['grants'] {
  for (const rule of endpoint.access.filter((rule) => !passesNobody(rule, endpoint))) {
    for (const dimension of dimensionsOf(rule).filter((dimension) => mapped.has(dimension))) {
      gaps.push({
        code: 'export-claim-mapping',
        message: `light-4j has no claim mappings, so the exported policy grants nothing by ${dimension}.`,
        advice: `Put the names in the claim "${usualClaims.get(dimension)}" and remove the mapping of ${dimensionKey(dimension)}.`,
        endpoint,
        path: ['permission', dimensionKey(dimension)],
      });
    }
  }
  return Object.fromEntries(
    Object.entries(closeNames(endpoint, 'light-4j', gaps)).filter(([dimension]) => !mapped.has(dimension)),
  );
}

function closeTool(endpoint: Endpoint, gaps: Gap[]): Endpoint {
  gaps.push({
    code: 'export-tool',
    message: "light-4j's access control does not guard MCP tools, so the file leaves them out.",
    advice: 'Enforce tools with Lightkeeper or Light-Fabric.',
    endpoint,
  });
  return refused(endpoint);
}

const statusNotes = (endpoint: Endpoint): Gap[] =>
  endpoint.response.filter(testsStatus).map((rule) => ({
    code: 'export-status-test',
    message: `light-4j cannot fail a response by its status, so the rule "${rule.ruleId}" loses its test of statusCode.`,
    advice: 'Expect every status below 400 to be filtered and sent, and the rest to be sent as they are.',
    endpoint,
    rule,
    path: ['expression'],
  }));

export function planLight4j(document: PolicyDocument, options: ExportOptions): Plan & { endpoints: Endpoint[] } {
  const { config } = document;
  const [gaps, notes]: [Gap[], Gap[]] = [[], []];
  const knowsOperations = Boolean(options.knownKeys?.length);
  const originals = entryForEachOperation(document, options.knownKeys ?? []);
  const prefixes = boundSkips(document, originals, gaps);
  const mapped = mappedDimensions(config);
  const mustDeny =
    !config.defaultDeny &&
    !knowsOperations &&
    originals.some(({ access, response }) => [...access, ...response].some((rule) => rule !== everybody));
  if (mustDeny) gaps.push(unlistedGap());

  // Examples are made from an endpoint's own access rules, so those are shut last.
  const filtered = originals.map((endpoint) => {
    if (routeOf(endpoint.key).kind === 'tool') return closeTool(endpoint, gaps);
    return admitsNobody(endpoint, config) ? refused(endpoint) : closeFilters(endpoint, config, mapped, gaps);
  });
  const endpoints = closeUnreached(filtered, config, options, gaps, notes).map((endpoint): Endpoint => {
    const access = endpoint.access.length > 0 ? closeAccess(endpoint, gaps) : [everybody];
    return { ...endpoint, access, grants: closeGrants(endpoint, mapped, gaps) };
  });

  const closedConfig = {
    ...config,
    defaultDeny: config.defaultDeny || mustDeny,
    defaultInclude: true,
    skipPathPrefixes: prefixes,
  };
  const { rules, filteredPaths } = writeRules(endpoints, closedConfig);
  const { enabled, accessRuleLogic, defaultDeny } = closedConfig;
  return {
    endpoints,
    modules: {
      rule: rules,
      'access-control': { enabled, accessRuleLogic, defaultDeny, skipPathPrefixes: writtenSkips(prefixes) },
      'response-filter': { enabled: filteredPaths.length > 0, appliedPathPrefixes: filteredPaths },
    },
    closed: {
      config: closedConfig,
      endpoints: endpoints.map((endpoint) => ({ ...endpoint, columns: endpoint.columns ?? [] })),
    },
    gaps,
    notes: [
      ...notes,
      ...endpoints.flatMap((endpoint) => [
        ...statusNotes(endpoint),
        ...(isFiltered(endpoint) ? numberNotes(endpoint, 'light-4j') : []),
      ]),
    ],
    advice: [claimsAdvice, ...(knowsOperations || !config.defaultDeny || endpoints.length === 0 ? [] : [keysAdvice])],
    everyRow: [],
  };
}
