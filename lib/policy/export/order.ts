import { namesUsed } from '@/lib/policy/cel/syntax';
import type { EndpointEntry, Holder, PolicyDocument, RuleBody } from '@/lib/policy/document/types';
import { memoised } from '@/lib/policy/memoised';

const compareText = (a: string, b: string) => (a < b ? -1 : Number(a > b));

/** Sorted by code unit, so that no locale changes a file. */
export const sortedBy = <T>(items: readonly T[], textOf: (item: T) => string) =>
  items.toSorted((a, b) => compareText(textOf(a), textOf(b)));

const byHolder = <T extends Holder>(entries: T[]) =>
  entries.toSorted((a, b) => compareText(a.dimension, b.dimension) || compareText(a.name, b.name));

export const expressionsOf = (rule: RuleBody) => [
  rule.expression,
  ...rule.actions.flatMap((action) => (action.kind === 'cel-rows' ? [action.rowExpression] : [])),
];

const GRANT_VARIABLES = ['permission', 'context', 'roles', 'groups', 'positions', 'attributes', 'users'];

/** Whether a rule's CEL can see an endpoint's grants, and so how they are written. */
export const readsGrants = (rule: RuleBody) =>
  expressionsOf(rule).some((text) => GRANT_VARIABLES.some((name) => namesUsed(text).variables.has(name)));

function orderEntry(entry: EndpointEntry, keepGrants: boolean): EndpointEntry {
  const { rows, columns, otherKeys, visibility } = entry;
  const grants = Object.entries(entry.grants).map(([dimension, list]) => [
    dimension,
    keepGrants ? list : { ...list, names: list.names.toSorted() },
  ]);
  return {
    ...entry,
    grants: Object.fromEntries(grants),
    ...(rows && { rows: byHolder(rows) }),
    ...(columns && { columns: byHolder(columns) }),
    ...(otherKeys && { otherKeys: sortedBy(otherKeys, (key) => key.name) }),
    ...(visibility && {
      visibility: sortedBy(visibility, (item) => item.dimension).map((item) => ({
        ...item,
        names: item.names.toSorted(),
      })),
    }),
  };
}

// An entry that has not changed keeps its ordered copy, and with it whatever else has been worked out from that.
const ordered = memoised((entry: EndpointEntry) => orderEntry(entry, false));
const orderedButGrants = memoised((entry: EndpointEntry) => orderEntry(entry, true));

/**
 * The same policy with every set in one order. Rule lists, a filter's conditions and columns, and grants that a rule's
 * CEL can read stay as the administrator wrote them.
 */
export function inCanonicalOrder({ config, rules, endpoints }: PolicyDocument): PolicyDocument {
  const readers = new Set(rules.filter(readsGrants).map((rule) => rule.ruleId));
  const isRead = (entry: EndpointEntry) =>
    readers.size > 0 && [...entry.requestRules, ...entry.responseRules].some((id) => readers.has(id));
  return {
    config: {
      ...config,
      skipPathPrefixes: config.skipPathPrefixes.toSorted(),
      claimMappings: sortedBy(config.claimMappings, (mapping) => mapping.dimension),
    },
    rules: sortedBy(rules, (rule) => rule.ruleId),
    endpoints: sortedBy(endpoints, (entry) => entry.key).map((entry) =>
      (isRead(entry) ? orderedButGrants : ordered)(entry),
    ),
  };
}
