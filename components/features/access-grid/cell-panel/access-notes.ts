import { openingOf, ruleNames } from '@/components/features/access-grid/model/opening';
import { wokenBy } from '@/components/features/access-grid/model/side-effects';
import { count } from '@/components/shared/words';
import { checksGrants } from '@/lib/policy/draft/attached';
import { type CellInForce, cellInForce } from '@/lib/policy/draft/cell';
import { grantedHolders } from '@/lib/policy/draft/holders';
import type { Edit, Maybe, Note } from './note';

const warning = (text: string): Note => ({ about: 'access', warns: true, text });

export function accessNotes(
  { row, holder, after, changed, context, name, ofPortal }: Edit,
  cell: CellInForce,
): Maybe[] {
  const opening = openingOf({ ...row, entry: after }, context);
  const woken = wokenBy(row.entry, after, context, holder);
  const attributes = grantedHolders(after).filter(({ dimension }) => dimension === 'attribute');
  const needsAll = context.config.accessRuleLogic === 'all' && after.requestRules.length > 1;
  const noneGranted = !grantedHolders(after).some(({ dimension }) => dimension === holder.dimension);
  const follows = row.decidedBy?.by === 'key' ? row.decidedBy.value : 'the default';
  return [
    opening &&
      warning(opening.kind === 'unguarded' ? `${opening.text} This cell has no effect meanwhile.` : opening.text),
    row.opening &&
      !opening &&
      changed &&
      warning('Today callers with no grant get in. After saving, only granted ones do.'),
    ofPortal &&
      cell.granted && {
        about: 'access',
        text: 'A grant reaches every record of this host, whoever owns it, on this handler alone.',
      },
    !ofPortal &&
      !row.listed &&
      row.decidedBy?.by !== 'skip-prefix' && {
        about: 'access',
        text: `This endpoint follows ${follows}. Saving a change gives it its own entry, and it stops following.`,
      },
    row.followers > 0 &&
      warning(
        `A change here also applies to ${count(row.followers, 'endpoint')} that ${row.followers === 1 ? 'follows' : 'follow'} this one.`,
      ),
    changed &&
      woken.grants.length > 0 &&
      warning(`Saving attaches a standard rule, which also wakes the idle grants of ${name(woken.grants)}.`),
    changed &&
      woken.filters.length > 0 &&
      warning(`Saving attaches a standard rule, which also wakes the idle filters of ${name(woken.filters)}.`),
    holder.dimension === 'attribute' &&
      cell.granted &&
      attributes.length > 1 &&
      warning(`A caller needs every granted attribute, not just one: ${name(attributes)}.`),
    holder.dimension === 'attribute' &&
      cellInForce(row.entry, holder, context).granted &&
      !cell.granted &&
      attributes.length > 0 &&
      warning(`Without this attribute more callers get in: they need only ${name(attributes)}.`),
    needsAll &&
      cell.granted &&
      warning(`A grant alone is not enough here. Every caller must pass ${ruleNames(after.requestRules, context)}.`),
    needsAll &&
      noneGranted &&
      checksGrants(after, holder.dimension, context) &&
      warning(`Every access rule must pass, so with no ${holder.dimension} granted nobody gets in.`),
  ];
}
