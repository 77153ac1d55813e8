import type { DecisionSelection } from '@/lib/contracts/decisions/log';
import { firstIdAt, isDecisionId } from '@/lib/policy/distribution/decision-id';
import { Prisma } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';

const { sql, raw } = Prisma;
const MOST_NAMES = 200;

const literal = (text: string) => text.replace(/[\\%_]/g, '\\$&');
export const containing = (text: string) => sql`ILIKE ${`%${literal(text)}%`}`;

const anyOf = (conditions: Prisma.Sql[]) => sql`(${Prisma.join(conditions, ' OR ')})`;
export const allOf = (conditions: Prisma.Sql[]) => Prisma.join(conditions, ' AND ');

/** Finds the few names that match first, so that the log is read by an index. Where many match, a scan soon fills a page. */
export async function named({ tx, hostId }: Bound, field: 'caller' | 'target', test: Prisma.Sql) {
  const rows = await tx.$queryRaw<{ name: string }[]>`
    SELECT name FROM "DecisionName" WHERE "hostId" = ${hostId}::uuid AND field = ${field} AND name ${test}
    LIMIT ${MOST_NAMES + 1}`;
  if (rows.length > MOST_NAMES) return sql`${raw(field)} ${test}`;
  return rows.length === 0 ? sql`false` : sql`${raw(field)} IN (${Prisma.join(rows.map(({ name }) => name))})`;
}

const ofResource = (resourceId: string) => sql`("resourceId" = ${resourceId} AND "resourceId" <> '')`;

/** The conditions that the log and its counts can both answer. */
export function byApi({ hostId }: Bound, { apiId, policy }: DecisionSelection): Prisma.Sql[] {
  const conditions = [sql`"hostId" = ${hostId}::uuid`];
  if (apiId) conditions.push(sql`"apiId" = ${apiId}`);
  if (policy) conditions.push(policy === 'resource' ? sql`"apiId" = ''` : sql`"apiId" > ''`);
  return conditions;
}

/** The conditions that only the log can answer. */
export async function byName(bound: Bound, selection: DecisionSelection): Promise<Prisma.Sql[]> {
  const { caller, target, action, resourceType, resourceId } = selection;
  const conditions: Prisma.Sql[] = [];
  if (caller !== undefined) conditions.push(sql`caller = ${caller}`);
  if (target) conditions.push(sql`target = ${target}`);
  if (resourceId) conditions.push(ofResource(resourceId));
  if (action || resourceType) {
    const pattern = [action, resourceType].map((part) => (part ? literal(part) : '%')).join(' ');
    conditions.push(sql`"apiId" = ''`, await named(bound, 'target', sql`LIKE ${pattern}`));
  }
  const sought = selection.globalFilter.trim();
  if (isDecisionId(sought.toLowerCase())) {
    conditions.push(anyOf([sql`"decisionId" = ${sought}::uuid`, sql`caller = ${sought}`, ofResource(sought)]));
  } else if (sought) {
    const test = containing(sought);
    conditions.push(
      anyOf([await named(bound, 'caller', test), await named(bound, 'target', test), ofResource(sought)]),
    );
  }
  return conditions;
}

export function byVerdictAndTime(allowed: boolean | undefined, from?: number, until?: number): Prisma.Sql[] {
  const conditions: Prisma.Sql[] = [];
  // Spelled out, because the index of denials is used only for a condition that is known when the query is planned.
  if (allowed !== undefined) conditions.push(allowed ? sql`allowed` : sql`NOT allowed`);
  if (from !== undefined) conditions.push(sql`"decisionId" >= ${firstIdAt(from)}::uuid`);
  if (until !== undefined) conditions.push(sql`"decisionId" < ${firstIdAt(until)}::uuid`);
  return conditions;
}

export const timeOf = (moment: string | undefined) => (moment === undefined ? undefined : Date.parse(moment));
