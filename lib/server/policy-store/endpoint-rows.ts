// An endpoint of the draft, taken apart into the rows of five tables and put together again.

import { randomUUID } from 'node:crypto';
import { operationTypes } from '@/lib/policy/api/types';
import { splitAttribute } from '@/lib/policy/document/spelling';
import {
  type EndpointEntry,
  grantDimensions,
  type Holder,
  type RowEntry,
  type RowOperator,
} from '@/lib/policy/document/types';
import { grantedHolders, sameHolder } from '@/lib/policy/draft/holders';
import type { DraftEndpoint } from '@/lib/policy/draft/types';
import { splitKey } from '@/lib/policy/endpoint/key';
import { fromJsonText, toJsonText } from '@/lib/server/db/json-text';
import type { ColFilter, Endpoint, EndpointRule, Permission, RowFilter } from '@/lib/server/generated/client';

export interface PolicyRows {
  rules: EndpointRule[];
  permissions: Permission[];
  rowFilters: RowFilter[];
  colFilters: ColFilter[];
}

export type StoredEndpoint = DraftEndpoint & Required<Pick<DraftEndpoint, 'endpointId' | 'aggregateVersion'>>;

const EVERY_ROW = 'all';

/** Short, since every read of a version fetches them all. Two would have to be equal within one version to do harm. */
export const newStamp = () => randomUUID().slice(-17);

/** The principal that a holder names. An attribute with a value belongs to the attribute's own record. */
export function principalOf({ dimension: kind, name: whole }: Holder) {
  const name = kind === 'attribute' ? splitAttribute(whole)[0] : whole;
  return { kind, name, suffix: whole.slice(name.length) };
}

const holderOf = ({ kind, name, suffix }: ReturnType<typeof principalOf>): Holder => ({
  dimension: kind,
  name: name + suffix,
});

export function toEndpointRow(
  version: Pick<Endpoint, 'hostId' | 'apiId' | 'apiVersion'>,
  endpoint: StoredEndpoint,
): Endpoint {
  const { endpointId, entry, operation, origin, retired, listed, aggregateVersion } = endpoint;
  const { path, method } = splitKey(entry.key);
  const writtenAs = (form: string) => grantDimensions.filter((dimension) => entry.grants[dimension]?.form === form);
  return {
    ...{ ...version, endpointId, origin, retired, listed, aggregateVersion },
    endpoint: entry.key,
    stamp: newStamp(),
    httpMethod: method || 'post',
    endpointPath: operation?.postedTo ?? path,
    endpointDesc: operation?.summary ?? '',
    operationId: operation?.operationId ?? '',
    tags: operation?.tags ?? [],
    deprecated: operation?.deprecated ?? false,
    operationType: operation?.operationType ?? '',
    handler: operation?.handler ?? '',
    skipAuth: operation?.skipAuth ?? false,
    scopes: operation?.scopes ?? [],
    entity: operation?.entity ?? '',
    portalRoles: operation?.portalRoles ?? [],
    requestShape: toJsonText(operation?.request),
    responseShape: toJsonText(operation?.response),
    specPolicy: toJsonText(operation?.entry),
    textGrants: writtenAs('text'),
    listGrants: writtenAs('list'),
    hasRowBlock: entry.rows !== undefined,
    hasColBlock: entry.columns !== undefined,
    rowsAt: entry.rowsAt ?? null,
    otherKeys: toJsonText(entry.otherKeys),
    visibility: toJsonText(entry.visibility),
    everyRowColumn: endpoint.everyRowColumn ?? null,
  };
}

export function toPolicyRows(hostId: string, { endpointId, entry }: StoredEndpoint): PolicyRows {
  const key = { hostId, endpointId };
  const attached = (phase: string, ids: string[]) =>
    ids.map((ruleId, position) => ({ ...key, phase, position, ruleId }));
  const conditionRows = (row: RowEntry) =>
    (row.conditions === 'all' ? [{ column: '', operator: EVERY_ROW, value: [] }] : row.conditions).map(
      ({ column, operator, value }, position) => ({
        ...{ ...key, ...principalOf(row), position, colName: column, operator },
        colValue: typeof value === 'string' ? value : null,
        colValues: typeof value === 'string' ? [] : value,
      }),
    );
  return {
    rules: [...attached('req-acc', entry.requestRules), ...attached('res-fil', entry.responseRules)],
    permissions: grantedHolders(entry).map((holder, position) => ({ ...key, ...principalOf(holder), position })),
    rowFilters: entry.rows?.flatMap(conditionRows) ?? [],
    colFilters:
      entry.columns?.map((list) => ({ ...key, ...principalOf(list), mode: list.mode, columns: list.columns })) ?? [],
  };
}

/** Takes the rows by holder, then by position. */
function toRowEntries(filters: RowFilter[]): RowEntry[] {
  const entries: RowEntry[] = [];
  for (const filter of filters) {
    const [holder, last] = [holderOf(filter), entries.at(-1)];
    const condition = {
      column: filter.colName,
      operator: filter.operator as RowOperator,
      value: filter.colValue ?? filter.colValues,
    };
    if (filter.operator === EVERY_ROW) entries.push({ ...holder, conditions: 'all' });
    else if (last && sameHolder(last, holder) && last.conditions !== 'all') last.conditions.push(condition);
    else entries.push({ ...holder, conditions: [condition] });
  }
  return entries;
}

function toEntry(row: Endpoint, { rules, permissions, rowFilters, colFilters }: PolicyRows): EndpointEntry {
  const attached = (phase: string) => rules.filter((rule) => rule.phase === phase).map(({ ruleId }) => ruleId);
  const entry: EndpointEntry = {
    key: row.endpoint,
    requestRules: attached('req-acc'),
    responseRules: attached('res-fil'),
    grants: {},
  };
  for (const dimension of grantDimensions) {
    const form = (row.listGrants.includes(dimension) && 'list') || (row.textGrants.includes(dimension) && 'text');
    if (!form) continue;
    const names = permissions.filter(({ kind }) => kind === dimension).map((permission) => holderOf(permission).name);
    entry.grants[dimension] = { names, form };
  }
  if (row.hasRowBlock) entry.rows = toRowEntries(rowFilters);
  if (row.hasColBlock)
    entry.columns = colFilters.map((filter) => ({ ...holderOf(filter), mode: filter.mode, columns: filter.columns }));
  if (row.rowsAt !== null) entry.rowsAt = row.rowsAt;
  if (row.otherKeys !== null) entry.otherKeys = JSON.parse(row.otherKeys);
  if (row.visibility !== null) entry.visibility = JSON.parse(row.visibility);
  return entry;
}

const unlessEmpty = (list: string[]) => (list.length > 0 ? list : undefined);

export function fromRows(row: Endpoint, policy: PolicyRows): StoredEndpoint {
  const { endpointId, origin, retired, listed, aggregateVersion, operationId, tags, deprecated } = row;
  return {
    ...{ endpointId, origin, retired, listed, aggregateVersion },
    entry: toEntry(row, policy),
    operation: {
      summary: row.endpointDesc,
      operationId,
      tags,
      deprecated,
      ...(row.endpointPath !== splitKey(row.endpoint).path && { postedTo: row.endpointPath }),
      operationType: operationTypes.find((type) => type === row.operationType),
      handler: row.handler || undefined,
      skipAuth: row.skipAuth || undefined,
      scopes: unlessEmpty(row.scopes),
      entity: row.entity || undefined,
      portalRoles: unlessEmpty(row.portalRoles),
      request: fromJsonText(row.requestShape),
      response: fromJsonText(row.responseShape),
      entry: fromJsonText(row.specPolicy),
    },
    everyRowColumn: row.everyRowColumn ?? undefined,
  };
}
