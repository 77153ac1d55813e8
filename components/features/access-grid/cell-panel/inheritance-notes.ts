import type { GridContext } from '@/components/features/access-grid/model/grid-model';
import type { NameHolders } from '@/components/features/access-grid/model/holder-words';
import { inheritanceOf } from '@/components/features/access-grid/model/inherited-words';
import { listed } from '@/components/shared/words';
import { describeColumns, describeCondition } from '@/lib/policy/document/describe';
import type { EndpointEntry, Holder } from '@/lib/policy/document/types';
import { cellInForce, cellOf, noAccess } from '@/lib/policy/draft/cell';
import { editCell } from '@/lib/policy/draft/edit-cell';
import { reachedFrom } from '@/lib/policy/draft/lineage';
import { sameJson } from '@/lib/policy/draft/same';
import type { Note } from './note';

/** What a role would take from its parents if its own cell were empty. */
export function offeredTo(entry: EndpointEntry, holder: Holder, context: GridContext) {
  const bare = context.inherit(editCell(entry, holder, noAccess, context));
  const from = inheritanceOf(bare, holder);
  return from && { from, cell: cellOf(bare.entry, holder) };
}

interface Edit {
  before: EndpointEntry;
  after: EndpointEntry;
  holder: Holder;
  context: GridContext;
  name: NameHolders;
}

function fromParents({ before, after, holder, context }: Edit): (Note | false)[] {
  const offered = offeredTo(after, holder, context);
  if (!offered) return [];
  const { from, cell } = offered;
  const [took, takes] = [before, after].map((entry) => inheritanceOf(context.inherit(entry), holder));
  const enforced = cellOf(context.inherit(after).entry, holder);
  const filters = {
    rows: Array.isArray(cell.rows) && `only rows where ${listed(cell.rows.map(describeCondition))}`,
    columns: cell.columns && describeColumns(cell.columns),
  };

  function filterNote(about: 'rows' | 'columns'): Note | false {
    if (!filters[about]) return false;
    const source = `from ${listed(from[about])}: ${filters[about]}`;
    if (takes?.[about].length) return { about, text: `It inherits its ${about} ${source}.` };
    if (sameJson(enforced[about], cell[about])) {
      return { about, text: `These ${about} are its own, and do not follow a change to ${listed(from[about], 'or')}.` };
    }
    return {
      about,
      warns: !!took?.[about].length,
      text: `This replaces the ${about} that it would inherit ${source}.`,
    };
  }

  return [
    from.grant.length > 0 && {
      about: 'access',
      text: `It inherits a grant from ${listed(from.grant)}, which nothing in this cell can take away.`,
    },
    filterNote('rows'),
    filterNote('columns'),
  ];
}

function toHeirs({ before, after, holder, context, name }: Edit): Note | false {
  const [was, now] = [context.inherit(before).entry, context.inherit(after).entry];
  const changed = [...reachedFrom([holder.name], context.heirs)]
    .slice(1)
    .map((heir) => ({ dimension: 'role', name: heir }))
    .filter((heir) => !sameJson(cellInForce(was, heir, context), cellInForce(now, heir, context)));
  const text = `Through inheritance, saving also changes the access of ${name(changed)}.`;
  return changed.length > 0 && { about: 'access', warns: true, text };
}

export const inheritanceNotes = (edit: Edit) =>
  edit.holder.dimension === 'role' ? [...fromParents(edit), toHeirs(edit)] : [];
