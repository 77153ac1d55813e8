import { defaultConfig } from '@/lib/policy/document/defaults';
import { standardRules } from '@/lib/policy/document/standard-rules';
import type { EndpointEntry, RuleBody } from '@/lib/policy/document/types';
import { writeDocument } from '@/lib/policy/document/write';
import { compilePolicy } from '@/lib/policy/index';

const ROLES = 50;

/** The same numbers on every run. */
export function randomBelow(seed: number) {
  let state = seed;
  return (bound: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

export function pickRoles(count: number, below: (bound: number) => number): string[] {
  const roles = new Set<string>();
  while (roles.size < count) roles.add(`role-${below(ROLES)}`);
  return [...roles];
}

export interface Endpoint {
  method: string;
  path: string;
  key: string;
  roles: string[];
}

/** Half are templates, and each is granted to 3 of 50 roles. */
export function makeEndpoints(count: number): Endpoint[] {
  const below = randomBelow(count);
  const endpoints = Array.from({ length: count }, (_, index) => {
    const method = index % 8 < 6 ? 'GET' : 'POST';
    const path = `/v1/service${index >> 5}/things${index >> 1}${index % 2 ? '/{id}' : ''}`;
    return { method, path, key: `${path}@${method.toLowerCase()}`, roles: pickRoles(3, below) };
  });
  return asReceived(endpoints);
}

const accessRule: RuleBody = { ...standardRules.role, expression: 'auditInfo.subject_claims.ClaimsMap.role != null' };

/** A policy as it comes from files: every endpoint has a CEL condition that reads a claim, and the role action. */
export function sourceFor(endpoints: readonly Endpoint[], more?: (endpoint: Endpoint) => Partial<EndpointEntry>) {
  const written = writeDocument({
    config: { ...defaultConfig(), skipPathPrefixes: ['/health'] },
    rules: [accessRule, standardRules.rows, standardRules.columns],
    endpoints: endpoints.map((endpoint) => ({
      key: endpoint.key,
      requestRules: [accessRule.ruleId],
      responseRules: [],
      grants: { role: { names: endpoint.roles, form: 'text' } },
      ...more?.(endpoint),
    })),
  });
  return asReceived(written);
}

/** A copy whose strings are flat and its own, like those read from a file or a socket. */
export const asReceived = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** A row filter that keeps about half the rows, and a column filter that hides two of nine columns. */
export const filtersFor = (role: string, limit = 50): Partial<EndpointEntry> => ({
  responseRules: [standardRules.rows.ruleId, standardRules.columns.ruleId],
  rows: [
    {
      dimension: 'role',
      name: role,
      conditions: [
        { column: 'priority', operator: '<', value: String(limit) },
        { column: 'state', operator: '!=', value: 'closed' },
      ],
    },
  ],
  columns: [{ dimension: 'role', name: role, mode: 'remove', columns: ['margin', 'active'] }],
});

/** Rows with 64-bit ids and decimals that a double would change. */
export function makeRows(count: number) {
  const below = randomBelow(count);
  return Array.from({ length: count }, (_, index) => {
    const [priority, state] = [below(100), below(20) === 0 ? 'closed' : 'open'];
    const start = `{"id":${9007199254740993n + BigInt(index)},"title":"Offer number ${index}","state":"${state}"`;
    const middle = `"priority":${priority},"price":${below(1000)}.${below(10)}0`;
    const end = `"owner":"user${below(500)}@example.test","createdAt":"2026-03-${10 + below(18)}T09:30:00Z"}`;
    return {
      text: `${start},"margin":0.${1 + below(99)},${middle},"active":${below(2) === 0},${end}`,
      filtered: priority < 50 && state !== 'closed' ? `${start},${middle},${end}` : undefined,
    };
  });
}

export const listOf = (texts: readonly (string | undefined)[]) => `[${texts.filter(Boolean).join(',')}]`;

/** A task that filters a body, after checking once that it gives the expected text. */
export function filtering(bodyText: string, expected: string) {
  const policy = compilePolicy(
    sourceFor([{ method: 'GET', path: '/offers', key: '/offers@get', roles: ['viewer'] }], () => filtersFor('viewer')),
  );
  const request = { method: 'GET', path: '/offers', claims: { role: 'viewer' } };
  const response = { status: 200, bodyText: asReceived(bodyText) };
  const run = () => policy.filterResponse(request, response).bodyText ?? '';
  if (run() !== expected) throw new Error('The filter gave the wrong text.');
  return run;
}
