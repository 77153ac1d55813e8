import type { OutputOf } from '@/lib/contracts/define';
import type { EndpointAccess, getApiEndpointAccessOverview } from '@/lib/contracts/endpoint';
import { isGrantDimension } from '@/lib/policy/document/spelling';
import { type EndpointEntry, grantDimensions, type Holder } from '@/lib/policy/document/types';
import { checksGrants } from '@/lib/policy/draft/attached';
import { holderId } from '@/lib/policy/draft/holders';
import { type Inherited, inheritance } from '@/lib/policy/draft/inherit';
import { childrenOf, type Parents } from '@/lib/policy/draft/lineage';
import type { CellContext } from '@/lib/policy/draft/types';
import { keyMethods, splitKey } from '@/lib/policy/endpoint/key';
import type { Finding } from '@/lib/policy/findings';
import { groupBy } from '@/lib/policy/group-by';
import { alsoNeeds } from './also-needs';
import { type Opening, openingOf } from './opening';

type Overview = OutputOf<typeof getApiEndpointAccessOverview>;

export interface GridContext extends CellContext {
  inherit(entry: EndpointEntry): Inherited;
  /** For each role, those that inherit from it. */
  heirs: Parents;
}

export interface GridRow extends EndpointAccess {
  /** What callers get is read from this. Edits start from `entry`, which is as written. */
  inherited: Inherited;
  opening?: Opening;
  /** Some caller can get in. */
  reachable: boolean;
  findings: Finding[];
  /** How many endpoints have no entry of their own, and follow this one. */
  followers: number;
  /** What a search looks through, in lower case. */
  words: string;
}

export interface GridColumn extends Holder {
  id: string;
  label: string;
  members: number;
  /** This version grants or filters for it. */
  used: boolean;
}

export interface GridModel {
  context: GridContext;
  rows: GridRow[];
  columns: GridColumn[];
  findings: Finding[];
}

/** On how many of the rows a caller who holds only this gets in, and on how many more a rule decides. */
export function tallyOf(rows: readonly GridRow[], holder: Holder, context: CellContext) {
  const { dimension, name } = holder;
  const tally = { certain: 0, byRule: 0 };
  for (const { inherited, opening } of rows) {
    const { entry } = inherited;
    const granted =
      isGrantDimension(dimension) &&
      entry.grants[dimension]?.names.includes(name) &&
      checksGrants(entry, dimension, context);
    const needs = granted ? alsoNeeds(entry, holder, context) : undefined;
    if (needs?.length === 0 || (opening && opening.kind !== 'rule')) tally.certain++;
    else if (opening || needs?.every((need) => need === 'rule')) tally.byRule++;
  }
  return tally;
}

function rowOf(endpoint: EndpointAccess, context: GridContext) {
  const { httpMethod, endpointDesc, operationId, tags, decidedBy } = endpoint;
  const { entry } = endpoint;
  const opening = openingOf({ entry, decidedBy }, context);
  const granted = grantDimensions.some(
    (kind) => entry.grants[kind]?.names.length && checksGrants(entry, kind, context),
  );
  const words = [
    httpMethod,
    endpoint.endpoint,
    endpointDesc,
    operationId,
    ...tags,
    endpoint.handler,
    ...endpoint.scopes,
  ]
    .join(' ')
    .toLowerCase();
  return {
    ...endpoint,
    entry,
    inherited: context.inherit(entry),
    opening,
    reachable: granted || opening !== undefined,
    words,
  };
}

function usedNames(rows: readonly GridRow[]): Map<string, Set<string>> {
  const used = new Map<string, Set<string>>();
  const add = (dimension: string, name: string) => used.set(dimension, (used.get(dimension) ?? new Set()).add(name));
  for (const { entry } of rows.map(({ inherited }) => inherited)) {
    for (const kind of grantDimensions) for (const name of entry.grants[kind]?.names ?? []) add(kind, name);
    for (const { dimension, name } of [...(entry.rows ?? []), ...(entry.columns ?? [])]) add(dimension, name);
  }
  return used;
}

const { compare } = new Intl.Collator('en', { numeric: true });
const rank = ({ dimension }: Holder) =>
  isGrantDimension(dimension) ? grantDimensions.indexOf(dimension) : grantDimensions.length;

function columnsOf({ holders }: Overview, rows: readonly GridRow[]): GridColumn[] {
  const used = usedNames(rows);
  return holders
    .map((holder) => ({ ...holder, id: holderId(holder), used: !!used.get(holder.dimension)?.has(holder.name) }))
    .sort((a, b) => Number(b.used) - Number(a.used) || rank(a) - rank(b) || compare(a.label, b.label));
}

const methods = [...keyMethods];

/** By path, with a path's own endpoints before those below it, and reads before writes. */
function inReadingOrder(endpoints: readonly EndpointAccess[]): EndpointAccess[] {
  return endpoints
    .map((endpoint) => {
      const { path, method } = splitKey(endpoint.endpoint);
      return { endpoint, path: path.toLowerCase().replaceAll('/', '\0'), method: methods.indexOf(method) };
    })
    .sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path) || a.method - b.method)
    .map(({ endpoint }) => endpoint);
}

export function gridModel(overview: Overview): GridModel {
  const parents = new Map(overview.roleParents.map(({ name, parents }) => [name, parents]));
  const rules = new Map(overview.rules.map((rule) => [rule.ruleId, rule]));
  const context = { config: overview.config, rules, inherit: inheritance(parents), heirs: childrenOf(parents) };
  const findingsByKey = groupBy(overview.findings, (finding) => finding.endpoint);
  const followersByKey = groupBy(overview.endpoints, ({ decidedBy }) => decidedBy?.by === 'key' && decidedBy.value);
  const rows = inReadingOrder(overview.endpoints).map((one) => ({
    ...rowOf(one, context),
    findings: findingsByKey.get(one.endpoint) ?? [],
    followers: followersByKey.get(one.endpoint)?.length ?? 0,
  }));
  return { context, rows, columns: columnsOf(overview, rows), findings: overview.findings };
}

export type NamedHolder = Holder & { label?: string };

/** The holder's column, or a new one if the version does not name it yet. */
export function columnFor(columns: readonly GridColumn[], holder: NamedHolder): GridColumn {
  const id = holderId(holder);
  const { dimension, name, label = name } = holder;
  return columns.find((column) => column.id === id) ?? { dimension, name, id, label, members: 0, used: false };
}

/** The columns with those added by hand first, so that a new one is in view. */
export function withAdded(columns: readonly GridColumn[], added: readonly NamedHolder[]): GridColumn[] {
  const first = new Map(added.map((holder) => [holderId(holder), columnFor(columns, holder)]));
  return [...first.values(), ...columns.filter((column) => !first.has(column.id))];
}
