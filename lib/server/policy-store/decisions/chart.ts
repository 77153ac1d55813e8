import type { DecisionSelection } from '@/lib/contracts/decisions/log';
import { Prisma } from '@/lib/server/generated/client';
import type { Bound } from '@/lib/server/policy-store/bound';
import { allOf, byApi, byName, byVerdictAndTime, timeOf } from './selection';

// Times are in minutes since 1970.

const { sql } = Prisma;
const MINUTE_MS = 60_000;
const DAY = 1440;
const MOST_BARS = 72;
const widths = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, DAY];

/** A chart of a caller or a target reads the log itself, and no more of it than this. */
const MOST_READ = 100_000;

interface Range {
  from: number;
  until: number;
  width: number;
}

interface Bar {
  bar: number;
  allowed: number;
  denied: number;
}

/** Whole hours come from the hourly counts, and the ends from the minutes. */
function fromCounts({ tx }: Bound, conditions: Prisma.Sql[], { from, until, width }: Range) {
  const [first, last] = [Math.ceil(from / 60) * 60, Math.floor(until / 60) * 60];
  const byHour = width >= 60 && first < last;
  const span = (minutes: number, start: number, end: number) => sql`
    SELECT start, allowed, denied FROM "DecisionCount"
    WHERE ${allOf(conditions)} AND minutes = ${minutes} AND start >= ${start}::bigint AND start < ${end}::bigint`;
  const spans = byHour ? [span(1, from, first), span(60, first, last), span(1, last, until)] : [span(1, from, until)];
  return tx.$queryRaw<Bar[]>`
    SELECT start / ${width}::int AS bar, sum(allowed)::float8 AS allowed, sum(denied)::float8 AS denied
    FROM (${Prisma.join(spans, ' UNION ALL ')}) AS counts GROUP BY 1 ORDER BY 1`;
}

const fromLog = ({ tx }: Bound, conditions: Prisma.Sql[], { width }: Range) => tx.$queryRaw<(Bar & { at: number })[]>`
  SELECT (at / ${width * MINUTE_MS}::bigint)::int AS bar, min(at)::float8 AS at,
    count(*) FILTER (WHERE allowed)::int AS allowed, count(*) FILTER (WHERE NOT allowed)::int AS denied
  FROM (
    SELECT ('x' || left(encode(uuid_send("decisionId"), 'hex'), 12))::bit(48)::bigint AS at, allowed
    FROM "Decision" WHERE ${allOf(conditions)} ORDER BY "decisionId" DESC LIMIT ${MOST_READ}) AS newest
  GROUP BY 1 ORDER BY 1`;

/** `oldest` is the time of the log's first decision, in milliseconds. */
export async function chartDecisions(bound: Bound, selection: DecisionSelection, oldest: number | undefined) {
  const until = Math.ceil((timeOf(selection.until) ?? Date.now() + 1) / MINUTE_MS);
  const from = Math.floor(
    (timeOf(selection.from) ?? Math.min(oldest ?? Infinity, (until - 60) * MINUTE_MS)) / MINUTE_MS,
  );
  const least = (until - from) / MOST_BARS;
  const width = widths.find((each) => each >= least) ?? Math.ceil(least / DAY) * DAY;
  const range = { from, until, width };

  const [ofApi, ofName] = [byApi(bound, selection), await byName(bound, selection)];
  const ofTime = byVerdictAndTime(selection.allowed, from * MINUTE_MS, until * MINUTE_MS);
  const read = ofName.length > 0 ? await fromLog(bound, [...ofApi, ...ofName, ...ofTime], range) : undefined;
  const counts = new Map((read ?? (await fromCounts(bound, ofApi, range))).map((each) => [each.bar, each]));
  const isCut = read?.reduce((sum, { allowed, denied }) => sum + allowed + denied, 0) === MOST_READ;

  const first = Math.floor(from / width);
  const bars = Array.from({ length: Math.ceil(until / width) - first }, (_, index) => {
    const { allowed = 0, denied = 0 } = counts.get(first + index) ?? {};
    return {
      start: new Date((first + index) * width * MINUTE_MS).toISOString(),
      allowed: selection.allowed === false ? 0 : allowed,
      denied: selection.allowed === true ? 0 : denied,
    };
  });
  return { barMinutes: width, bars, countedSince: isCut ? new Date(read?.[0]?.at ?? 0).toISOString() : undefined };
}
