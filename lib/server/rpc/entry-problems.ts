import type { Contract } from '@/lib/contracts/define';
import { inWords } from '@/lib/policy/document/describe';
import { Place } from '@/lib/policy/document/place';
import { claimNamed, isGrantDimension } from '@/lib/policy/document/spelling';
import type { EndpointEntry } from '@/lib/policy/document/types';
import { runs } from '@/lib/policy/draft/attached';
import type { CellContext } from '@/lib/policy/draft/types';
import type { Finding } from '@/lib/policy/findings';
import { claimNames } from './claims';
import { listFacts } from './list-facts';

type Problem = [message: string, advice: string];

/** Why no total of this list could be exact, whoever calls. */
export function listProblem(entry: EndpointEntry, context: CellContext): Problem | undefined {
  if (runs(entry, 'cel-rows', context)) {
    return ['A row expression cannot run in the database, so totals would be wrong.', 'Use a row filter.'];
  }
  if (entry.rowsAt !== undefined) return ['This list keeps its rows in "items".', 'Leave rowsAt empty.'];
  const kinds = entry.responseRules.flatMap((id) => context.rules.get(id)?.actions.map(({ kind }) => kind) ?? []);
  return kinds.includes('columns') && kinds.indexOf('columns') < kinds.lastIndexOf('rows')
    ? ['Columns would be removed before the rows are filtered.', 'Put the row rule first.']
    : undefined;
}

const isKnownClaim = (claim: string) =>
  claim.startsWith('att/') || (claim !== 'att' && claimNames.some((name) => name === claim));

/** What the portal could not enforce in an entry for one of its own handlers. */
export function entryProblems(contract: Contract, entry: EndpointEntry, context: CellContext): Finding[] {
  const findings: Finding[] = [];
  const place = new Place(findings, ['rules', 'endpointRules', entry.key]);
  const refuse = (...problem: Problem) => place.error('unsupported', ...problem);
  const list = listFacts(contract);
  const conditions = entry.rows?.flatMap((row) => (row.conditions === 'all' ? [] : row.conditions)) ?? [];

  if (contract.kind === 'command' && (conditions.length > 0 || runs(entry, 'cel-rows', context))) {
    refuse('A row filter cannot limit what a command changes.', 'Grant it whole, or let a position own the records.');
  }
  const problem = list && listProblem(entry, context);
  if (problem) refuse(...problem);
  for (const { column, value } of conditions) {
    if (list && !list.inSql.has(column)) {
      const known = inWords([...list.inSql.keys()]);
      const advice = known ? `It can be filtered by ${known}.` : 'Remove the condition.';
      refuse(`The database cannot filter this list by "${column}".`, advice);
    }
    const claim = claimNamed(value);
    if (claim !== undefined && !isKnownClaim(claim)) {
      const advice = `Use uid, email, host, role, grp or pos, or att/${claim} for an attribute.`;
      refuse(`The portal's callers have no claim "${claim}".`, advice);
    }
  }
  for (const { dimension } of [...(entry.rows ?? []), ...(entry.columns ?? [])]) {
    if (isGrantDimension(dimension)) continue;
    refuse(
      `The portal does not tell callers apart by "${dimension}".`,
      'Use a role, group, position, attribute or user.',
    );
  }
  return findings;
}
