import { CLAIMS_PATH } from '@/lib/policy/cel/context';
import { isPacked } from '@/lib/policy/document/lists';
import { nameProblem } from '@/lib/policy/document/names';
import { claimNamed } from '@/lib/policy/document/spelling';
import type { AccessConfig, Holder, RowCondition } from '@/lib/policy/document/types';
import { sameHolder } from '@/lib/policy/draft/holders';
import { columnPath } from '@/lib/policy/json/pointer';
import type { Endpoint } from './endpoints';
import { type Facts, factAt, withFact } from './facts';

/** The one claim that light-4j reads for each dimension. Lightkeeper and Light-Fabric read it among others. */
export const usualClaims = new Map(
  Object.entries({ role: 'role', group: 'grp', position: 'pos', attribute: 'att', user: 'uid' }),
);

export function withHolders(facts: Facts, holders: readonly Holder[], config: AccessConfig): Facts {
  return [...new Set(holders.map((holder) => holder.dimension))].reduce((known, dimension) => {
    const names = [...new Set(holders.filter((holder) => holder.dimension === dimension).map((holder) => holder.name))];
    const mapped = config.claimMappings.find((mapping) => mapping.dimension === dimension)?.claims[0];
    const claim = (mapped ?? usualClaims.get(dimension) ?? dimension).split('/');
    const text = names.join(dimension === 'attribute' && names.some(isPacked) ? '~' : ' ');
    const fitsText = !names.some((name) => nameProblem({ dimension, name }));
    return withFact(known, [...CLAIMS_PATH, ...claim], fitsText ? text : names);
  }, facts);
}

function meeting(facts: Facts, { column, operator, value }: RowCondition): Facts {
  const claim = claimNamed(value);
  const claimPath = [...CLAIMS_PATH, ...(claim?.split('/') ?? [])];
  const held = claim === undefined ? undefined : (factAt(facts, claimPath) ?? (operator === 'range' ? '1,9' : '1'));
  const [first = ''] = claim === undefined ? [value].flat() : String(held).split(/[ ,]/);
  const number = Number(first);
  const typed = String(number) === first ? number : first === 'true' || (first !== 'false' && first);
  const cells = {
    '=': typed,
    in: typed,
    '!=': `not ${first}`,
    'not in': `not ${first}`,
    '<': number - 1,
    '>': number + 1,
  };
  const cell = factAt(cells, [operator]) ?? number;
  return withFact(claim === undefined ? facts : withFact(facts, claimPath, held), ['row', ...columnPath(column)], cell);
}

/** A row that the caller's filters keep, with a value in each column that their column lists name. */
export function withRow(facts: Facts, holders: readonly Holder[], { rows = [], columns = [] }: Endpoint): Facts {
  const isHeld = (entry: Holder) => holders.some((holder) => sameHolder(holder, entry));
  const paths = columns.filter(isHeld).flatMap((entry) => entry.columns.slice(0, 20).map(columnPath));
  const nested = paths.filter((path) => path.length > 1).map((path) => [...path.slice(0, -1), 'other']);
  const filled = [...paths.toSorted((a, b) => a.length - b.length), ...nested].reduce(
    (known, path) => withFact(known, ['row', ...path], 'example'),
    withFact(facts, ['row', 'id'], 1),
  );
  return rows
    .flatMap((entry) => (isHeld(entry) && entry.conditions !== 'all' ? entry.conditions : []))
    .reduce(meeting, filled);
}
