import { listed, numeral } from '@/components/shared/words';
import { type PrincipalKind, principalKinds } from '@/lib/contracts/principal';
import { splitAttribute } from '@/lib/policy/document/spelling';
import type { Holder } from '@/lib/policy/document/types';
import { columnFor, type GridColumn } from './grid-model';

const MOST_NAMED = 4;

/** `teller`, `branch = east`, or a user's email. */
export const titleOf = ({ dimension, label }: GridColumn) =>
  dimension === 'attribute' ? splitAttribute(label).join(' = ') : label;

export type NameHolders = (holders: readonly Holder[], word?: 'and' | 'or') => string;

/** `teller, manager and group east`. Roles are the usual case, so they go by name alone. */
export const holderNamer =
  (columns: readonly GridColumn[]): NameHolders =>
  (holders, word) => {
    const names = holders.slice(0, MOST_NAMED).map((holder) => {
      const title = titleOf(columnFor(columns, holder));
      return holder.dimension === 'role' ? title : `${holder.dimension} ${title}`;
    });
    const more = holders.length - names.length;
    return listed(more > 0 ? [...names, `${numeral(more)} more`] : names, word);
  };

/** The record that gives the holder its members. A user or a claim has none. */
export function principalOf({ dimension, name }: Holder): { kind: PrincipalKind; name: string } | undefined {
  const kind = principalKinds.find((known) => known === dimension);
  return kind && { kind, name: kind === 'attribute' ? splitAttribute(name)[0] : name };
}
