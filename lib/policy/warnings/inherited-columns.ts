import { inWords } from '@/lib/policy/document/describe';
import { NO_COLUMN } from '@/lib/policy/document/types';
import { listedEntries } from '@/lib/policy/draft/assemble';
import { type Inherited, inheritance } from '@/lib/policy/draft/inherit';
import type { Parents } from '@/lib/policy/draft/lineage';
import type { ApiDraft } from '@/lib/policy/draft/types';
import type { Finding } from '@/lib/policy/findings';
import { filterPath, onEndpoint } from './report';

/** Parents' column lists that leave a role nothing, or less than a caller gets who holds those parents. */
export function inheritedColumns({ entry, byRole }: Inherited): Finding[] {
  return (entry.columns ?? []).flatMap(({ dimension, name, columns: [first] }) => {
    const from = dimension === 'role' ? byRole.get(name) : undefined;
    if (!from || from.columns.length < 2 || (first !== NO_COLUMN && from.lost.length === 0)) return [];
    const parents = inWords(from.columns);
    const effect =
      from.lost.length > 0
        ? `gets none of ${inWords(from.lost.map((column) => `"${column}"`))}: ${parents} together show only a part, which one list cannot say`
        : `gets no column: there is none that ${parents} all show`;
    const holder = { dimension, name };
    return onEndpoint(entry.key, filterPath('col', holder), {
      code: 'inherited-columns',
      holder,
      message: `On ${entry.key}, role ${name} ${effect}.`,
      advice: 'Give it a column list of its own.',
    });
  });
}

/** A document no longer tells what was inherited, so these come from the draft. */
export const inheritanceWarnings = (draft: Pick<ApiDraft, 'endpoints'>, parents: Parents) =>
  listedEntries(draft).map(inheritance(parents)).flatMap(inheritedColumns);
