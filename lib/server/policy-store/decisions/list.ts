import { z } from 'zod';
import { type getDecision, type LoggedDecision, MOST_COUNTED } from '@/lib/contracts/decisions/log';
import { fieldError } from '@/lib/contracts/errors';
import { timeOfId } from '@/lib/policy/distribution/decision-id';
import { readLogged } from '@/lib/policy/distribution/record-json';
import type { Question } from '@/lib/policy/question';
import { type Decision, Prisma } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';
import { allOf, byApi, byName, byVerdictAndTime, containing, named, timeOf } from './selection';

type Input = z.output<typeof getDecision.input>;

const { sql, raw } = Prisma;

export const fromRow = (row: Decision): LoggedDecision => ({
  ...row,
  at: new Date(timeOfId(row.decisionId)).toISOString(),
  kind: row.kind as LoggedDecision['kind'],
  matchingPolicies: JSON.parse(row.matchingPolicies),
  omitted: JSON.parse(row.omitted),
  question: readLogged(row.question) as Question,
});

async function byFilter(bound: Bound, { id, value }: Input['filters'][number], index: number) {
  if (value === '') return [];
  if (id === 'caller' || id === 'target') return [await named(bound, id, containing(`${value}`))];
  if (id === 'apiId') return [sql`"apiId" = ${`${value}`}`];
  if (id === 'at') throw fieldError(`filters.${index}.id`, 'Select a time with "from" and "until".');
  const { data } = z.stringbool().safeParse(`${value}`);
  if (data === undefined) throw fieldError(`filters.${index}.value`, 'This filter needs true or false.');
  return byVerdictAndTime(data);
}

/** Its cost is bounded by the offset, not by the log: the count stops, and a column sorts only what was counted. */
export async function listDecisions(bound: Bound, input: Input) {
  const { offset, limit, sorting } = input;
  const conditions = [
    ...byApi(bound, input),
    ...(await byName(bound, input)),
    ...byVerdictAndTime(input.allowed, timeOf(input.from), timeOf(input.until)),
    ...(input.active === false ? [sql`false`] : []),
  ];
  for (const [index, filter] of input.filters.entries()) conditions.push(...(await byFilter(bound, filter, index)));
  const matching = sql`FROM "Decision" WHERE ${allOf(conditions)}`;

  const terms = sorting.map(({ id, desc }) => `"${id === 'at' ? 'decisionId' : id}" ${desc ? 'DESC' : 'ASC'}`);
  const byTime = (sorting[0]?.id ?? 'at') === 'at';
  const order = raw([...terms, '"decisionId" DESC'].slice(0, byTime ? 1 : undefined).join(', '));
  const most = MOST_COUNTED + (byTime ? offset : 0);
  const sorted = byTime
    ? matching
    : sql`FROM (SELECT * ${matching} ORDER BY "decisionId" DESC LIMIT ${most}) AS newest`;

  const rows = await bound.tx.$queryRaw<
    Decision[]
  >`SELECT * ${sorted} ORDER BY ${order} OFFSET ${offset} LIMIT ${limit}`;
  const items = rows.map(fromRow);
  if (byTime && rows.length > 0 && rows.length < limit) return { total: offset + rows.length, more: false, items };
  const [{ count }] = await bound.tx.$queryRaw<[{ count: number }]>`
    SELECT count(*)::int FROM (SELECT ${matching} ORDER BY "decisionId" DESC LIMIT ${most + 1}) AS counted`;
  return { total: Math.min(count, most), more: count > most, items };
}
