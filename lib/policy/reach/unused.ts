import { namesUsed } from '@/lib/policy/cel/syntax';
import { dimensionKey } from '@/lib/policy/document/spelling';
import { type EndpointEntry, grantDimensions, type Holder, type RuleBody } from '@/lib/policy/document/types';
import { childrenOf, type Parents, reachedFrom } from '@/lib/policy/draft/lineage';
import { groupBy } from '@/lib/policy/group-by';
import { isRecord } from '@/lib/policy/json/values';
import { memoised } from '@/lib/policy/memoised';
import { DEFAULT_SUBJECT_TYPE, idText } from '@/lib/policy/resource/admit';
import { createCatalog } from '@/lib/policy/resource/catalog';
import type { ExtraGrant } from '@/lib/policy/resource/check';
import { permissionMatches } from '@/lib/policy/resource/roles';
import { propertyOf } from '@/lib/policy/resource/scope';
import type { AccessDocument } from '@/lib/policy/resource/types';

/** One grant as it is written: on a key, or of a permission. */
export interface Grant {
  target: string;
  holders: Holder[];
}

export const grantKey = ({ target, holders }: Grant) =>
  JSON.stringify([target, holders[0]?.dimension, holders.map(({ name }) => name).sort()]);

/** A caller needs every granted attribute, so taking one away would widen. Together they are one grant. */
export const grantsOn = ({ key: target, grants }: EndpointEntry): Grant[] =>
  grantDimensions.flatMap((dimension) => {
    const holders = grants[dimension]?.names.map((name) => ({ dimension, name })) ?? [];
    if (dimension !== 'attribute') return holders.map((holder) => ({ target, holders: [holder] }));
    return holders.length > 0 ? [{ target, holders }] : [];
  });

export const permissionGrants = (access: AccessDocument | undefined): Grant[] =>
  access?.roles.flatMap(({ name, permissions }) =>
    permissions.map((target) => ({ target, holders: [{ dimension: 'role', name }] })),
  ) ?? [];

const namesRead = memoised(({ expression }: RuleBody) =>
  namesUsed(expression).references.map(({ variable, fields }) =>
    [variable, ...fields].find((name) => name !== 'context' && name !== 'permission'),
  ),
);

/** A condition can make anything of a list, even a list of those to keep out. */
export const isReadByCel = (rules: readonly RuleBody[], dimension: string) =>
  rules.some((rule) => namesRead(rule).some((name) => name === undefined || name === dimensionKey(dimension)));

interface Use extends Holder {
  endpoint: string;
  lastUsedAt: Date;
}

/** When each grant on a key last let a caller in. A role's grant is used by the roles that inherit it too. */
export function lastUses(uses: readonly Use[], parents: Parents) {
  const byKey = groupBy(uses, ({ endpoint, dimension }) => `${dimension} ${endpoint}`);
  const children = childrenOf(parents);
  const timesIn = memoised(
    (group: Use[]) => new Map(group.map(({ name, lastUsedAt }) => [name, lastUsedAt.getTime()])),
  );
  return ({ target, holders }: Grant) => {
    const group = byKey.get(`${holders[0]?.dimension} ${target}`);
    const latest = (names: Iterable<string>) =>
      [...names].reduce((time, name) => Math.max(time, (group && timesIn(group).get(name)) ?? 0), 0);
    const times = holders.map(({ dimension, name }) =>
      latest(dimension === 'role' ? reachedFrom([name], children) : [name]),
    );
    // Callers whose names were not kept may have used any grant.
    return { used: Math.min(...times), perhapsUsed: latest(['']) };
  };
}

export interface AllowedCheck {
  /** `action type`. */
  target: string;
  subject: unknown;
  extras: ExtraGrant[];
}

/** The keys of the permission grants that cover one of these checks. */
export function usedPermissions(access: AccessDocument, checks: readonly AllowedCheck[]) {
  const catalog = createCatalog({ ...access, policies: [], resourceRules: [], resources: [] });
  const declared = new Map(access.roles.map(({ name, permissions }) => [name, permissions]));
  const used = new Set<string>();
  for (const [target, group] of groupBy(checks, (check) => check.target)) {
    const held = group.flatMap(({ subject, extras }): unknown[] => {
      const given = isRecord(subject) ? subject : {};
      const listed = catalog.subjects.get(`${given.type ?? DEFAULT_SUBJECT_TYPE}`)?.get(idText(given.id) ?? '');
      const byTeam = propertyOf({ given, listed }, 'team_roles');
      return [
        propertyOf({ given, listed }, 'roles'),
        extras.map(({ role }) => role),
        ...(isRecord(byTeam) ? Object.values(byTeam) : []),
      ].flat();
    });
    const roles = new Set(
      [...new Set(held)].flatMap((name) => (typeof name === 'string' ? catalog.role(name).lineage : [])),
    );
    // An action or a type may hold a space, so every way to split the two counts.
    const wanted = Array.from(
      target.matchAll(/ /g),
      ({ index }) => catalog.planFor(target.slice(index + 1), target.slice(0, index)).permissions,
    ).flat();
    for (const name of roles) {
      for (const pattern of declared.get(name) ?? []) {
        if (wanted.some((permission) => permissionMatches(pattern, permission)))
          used.add(grantKey({ target: pattern, holders: [{ dimension: 'role', name }] }));
      }
    }
  }
  return used;
}
