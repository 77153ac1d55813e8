import { inWords } from '@/lib/policy/document/describe';
import { dimensionKey } from '@/lib/policy/document/spelling';
import type { AccessConfig, Holder } from '@/lib/policy/document/types';
import { claimNames } from '@/lib/policy/endpoint/claims';
import { withFact } from '@/lib/policy/export/gateway/facts';
import { keptRow } from '@/lib/policy/impact/logic/rows';
import { completions } from '@/lib/policy/impact/logic/ways';
import { columnPath } from '@/lib/policy/json/pointer';
import type { Comparison, Difference, Trial } from './difference';
import { heldBy, type Meaning, rowsFor } from './meaning';

export interface Remapping {
  dimension: string;
  added: string[];
  removed: string[];
}

export function remappingsOf(before: AccessConfig, after: AccessConfig): Remapping[] {
  const [was, now] = [claimNames(before.claimMappings), claimNames(after.claimMappings)];
  const dimensions = new Set([...after.claimMappings, ...before.claimMappings].map(({ dimension }) => dimension));
  return Array.from(dimensions, (dimension) => ({
    dimension,
    added: now(dimension).filter((claim) => !was(dimension).includes(claim)),
    removed: was(dimension).filter((claim) => !now(dimension).includes(claim)),
  })).filter(({ added, removed }) => added.length + removed.length > 0);
}

const filtersIn = ({ rows, columns }: Meaning, wanted: string): Holder[] =>
  [...rows.values(), ...columns.values()].filter(({ dimension }) => dimension === wanted);

const waysIn = ({ ways }: Meaning, wanted: string) =>
  (['request', 'tool', 'list'] as const).flatMap((form) =>
    ways[form]
      .filter(({ clauses }) => clauses.some(({ dimension }) => dimension === wanted))
      .map((way) => ({ form, way })),
  );

/** Callers whose names stand only in a claim that one of the policies does not read. */
function* trialsFor({ dimension, added, removed }: Remapping, { now, after }: Comparison): Generator<Trial> {
  for (const claim of [...added, ...removed]) {
    const claimMappings = [{ dimension, claims: [claim] }, ...after.config.claimMappings];
    const aims = [
      ...waysIn(now, dimension).map((aim) => ({ ...aim, start: [] })),
      ...filtersIn(now, dimension).flatMap((holder) =>
        now.ways.request.map((way) => ({ form: 'request' as const, way, start: [holder] })),
      ),
    ];
    for (const { form, way, start } of aims) {
      const [caller = []] = completions(start, way.clauses, ({ names }) => names);
      const trial = { form, caller, holds: way.atoms, fails: [], claimMappings };
      if (start.length === 0) yield trial;
      else {
        const [column = 'id'] = heldBy(start, now.columns).flatMap(({ columns }) => columns);
        yield { ...trial, facts: keptRow(rowsFor(caller, now)) ?? {} };
        yield { ...trial, facts: withFact({}, ['row', ...columnPath(column)], 'example') };
      }
    }
  }
}

/** Where a dimension is read from other claims, on an endpoint that uses it. */
export function claimChanges(remappings: readonly Remapping[], comparison: Comparison): Difference[] {
  const { was, now, label } = comparison;
  return remappings.flatMap((remapping): Difference[] => {
    const { dimension, added, removed } = remapping;
    const isFiltered = (meaning: Meaning) =>
      meaning.ways.request.length > 0 && filtersIn(meaning, dimension).length > 0;
    // If either policy does not use the dimension here, the other lines already say all that changes.
    if (![was, now].every((meaning) => isFiltered(meaning) || waysIn(meaning, dimension).length > 0)) return [];
    const oneWay = removed.length === 0 ? 'widens' : added.length === 0 ? 'narrows' : 'changes';
    const claims = (names: string[]) => `the claim${names.length > 1 ? 's' : ''} ${inWords(names)}`;
    const reads = [
      ...(added.length > 0 ? [`now ${removed.length > 0 ? '' : 'also '}read from ${claims(added)}`] : []),
      ...(removed.length > 0 ? [`no longer read from ${claims(removed)}`] : []),
    ];
    const text = `For ${label}, a caller's ${dimensionKey(dimension)} are ${reads.join(', and ')}.`;
    return [{ effect: isFiltered(now) ? 'changes' : oneWay, text, trials: trialsFor(remapping, comparison) }];
  });
}
