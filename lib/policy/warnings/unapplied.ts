import { standardRules } from '@/lib/policy/document/standard-rules';
import { grantDimensions } from '@/lib/policy/document/types';
import { checksGrants, runs } from '@/lib/policy/draft/attached';
import type { EntryCheck } from './context';
import { grantPath, onEndpoint } from './report';

export const unappliedFilters: EntryCheck = (entry, context) => {
  const blocks = [
    { kind: 'rows', block: 'row', noun: 'row', written: entry.rows?.some(({ conditions }) => conditions !== 'all') },
    { kind: 'columns', block: 'col', noun: 'column', written: !!entry.columns?.length },
  ] as const;
  return blocks
    .filter(({ kind, written }) => written && !runs(entry, kind, context))
    .map(({ kind, block, noun }) =>
      onEndpoint(entry.key, ['permission', block], {
        code: 'filter-not-applied',
        message: `No rule applies the ${noun} filters of ${entry.key}, so they hide nothing.`,
        advice: `Attach a res-fil rule with the ${noun} action, such as the standard rule "${standardRules[kind].ruleName}".`,
      }),
    );
};

export const unappliedGrants: EntryCheck = (entry, context) =>
  grantDimensions
    .filter((dimension) => entry.grants[dimension]?.names.length && !checksGrants(entry, dimension, context))
    .map((dimension) =>
      onEndpoint(entry.key, grantPath(dimension), {
        code: 'grant-not-applied',
        message: `No rule checks the ${dimension}s granted on ${entry.key}, so they neither let a caller in nor keep one out.`,
        advice: `Attach a req-acc rule with the ${dimension} action, such as the standard rule "${standardRules[dimension].ruleName}".`,
      }),
    );
