import { cellInForce } from '@/lib/policy/draft/cell';
import { accessNotes } from './access-notes';
import { exportNotes, filterNotes } from './filter-notes';
import { inheritanceNotes } from './inheritance-notes';
import type { Edit, Note } from './note';

export function notesFor(edit: Edit): Note[] {
  const { row, holder, context } = edit;
  const after = context.inherit(edit.after).entry;
  const cell = cellInForce(after, holder, context);
  const unguarded = row.opening?.kind === 'unguarded';
  const enforced = unguarded
    ? []
    : [
        ...inheritanceNotes({ ...edit, before: row.entry }),
        ...exportNotes(edit, cell),
        ...filterNotes({ ...edit, after }, cell),
      ];
  return [...accessNotes(edit, cell), ...enforced].filter((note) => !!note);
}
