import { describeHolder } from '@/lib/policy/document/describe';
import { splitAttribute } from '@/lib/policy/document/spelling';
import { grantDimensions } from '@/lib/policy/document/types';
import { checksGrants, runs } from '@/lib/policy/draft/attached';
import type { EntryCheck } from './context';
import { grantPath, onEndpoint } from './report';

/** A granted holder with no row entry, beside a row filter. */
export const grantedWithoutRows: EntryCheck = (entry, context) => {
  if (!entry.rows || context.config.defaultInclude || !runs(entry, 'rows', context)) return [];
  const listed = new Set(entry.rows.map(({ dimension, name }) => `${dimension} ${name}`));
  // A caller holds every granted attribute, so an entry for one of them, or for its name alone, is enough.
  const coversAttribute = (pair: string) =>
    [pair, splitAttribute(pair)[0]].some((name) => listed.has(`attribute ${name}`));

  const unlistedByDimension = grantDimensions.flatMap((dimension) => {
    const names = entry.grants[dimension]?.names ?? [];
    if (names.length === 0 || !checksGrants(entry, dimension, context)) return [];
    if (dimension === 'attribute' && names.some(coversAttribute)) return [[]];
    return [names.filter((name) => !listed.has(`${dimension} ${name}`)).map((name) => ({ dimension, name }))];
  });
  // Under `all` a caller holds a grant in each dimension, so one dimension with entries for all its holders is enough.
  if (context.config.accessRuleLogic === 'all' && unlistedByDimension.some((holders) => holders.length === 0))
    return [];

  return unlistedByDimension.flat().map((holder) =>
    onEndpoint(entry.key, grantPath(holder.dimension), {
      code: 'granted-without-rows',
      holder,
      message: `The ${describeHolder(holder)} may call ${entry.key} but gets no rows, because it has no row entry.`,
      advice: 'Give it a row filter, or "all" for every row.',
    }),
  );
};
