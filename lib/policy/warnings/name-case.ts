import type { EndpointEntry, Holder } from '@/lib/policy/document/types';
import { grantedHolders } from '@/lib/policy/draft/holders';
import { keyShape } from '@/lib/policy/endpoint/key';
import type { Finding } from '@/lib/policy/findings';
import { onUse } from './column-uses';
import type { DocumentCheck, FilterCheck } from './context';
import { filterPath, grantPath, holderOf, onEndpoint, onRule } from './report';

/** The first use of each spelling that differs only in case from an earlier one, with that earlier one. */
function twins<Item>(items: readonly Item[], nameOf: (item: Item) => string): [later: Item, earlier: Item][] {
  const seen = new Set<string>();
  const firstByFold = new Map<string, Item>();
  const found: [Item, Item][] = [];
  for (const item of items) {
    const name = nameOf(item);
    if (seen.has(name)) continue;
    seen.add(name);
    const earlier = firstByFold.get(name.toLowerCase());
    if (earlier === undefined) firstByFold.set(name.toLowerCase(), item);
    else found.push([item, earlier]);
  }
  return found;
}

const words = (noun: string, later: string, earlier: string) => ({
  code: 'names-differ-in-case',
  message: `The ${noun} "${later}" differs only in case from "${earlier}", and the two are not the same.`,
  advice: 'If one is meant, spell it the same way everywhere.',
});

/** Where each holder is first named. */
function firstMentions(entries: readonly EndpointEntry[]) {
  const seen = new Map<string, Set<string>>();
  const mentions: { holder: Holder; key: string; block?: 'row' | 'col' }[] = [];
  function note(holders: readonly Holder[] | undefined, key: string, block?: 'row' | 'col') {
    for (const holder of holders ?? []) {
      const names = seen.get(holder.dimension) ?? new Set();
      if (names.has(holder.name)) continue;
      seen.set(holder.dimension, names.add(holder.name));
      mentions.push({ holder, key, block });
    }
  }
  for (const entry of entries) {
    note(grantedHolders(entry), entry.key);
    note(entry.rows, entry.key, 'row');
    note(entry.columns, entry.key, 'col');
  }
  return mentions;
}

export const namesInOtherCase: DocumentCheck = ({ document, knownKeys }): Finding[] => {
  const holders = twins(firstMentions(document.endpoints), ({ holder }) => `${holder.dimension} ${holder.name}`);
  const keys = twins([...new Set([...knownKeys, ...document.endpoints.map(({ key }) => key)])], keyShape);
  return [
    ...holders.map(([{ holder, key, block }, earlier]) =>
      onEndpoint(key, block ? filterPath(block, holder) : grantPath(holder.dimension), {
        ...words(holder.dimension, holder.name, earlier.holder.name),
        holder: holderOf(holder),
      }),
    ),
    ...twins(document.rules, ({ ruleId }) => ruleId).map(([{ ruleId }, earlier]) =>
      onRule(ruleId, [], words('rule', ruleId, earlier.ruleId)),
    ),
    ...keys.map(([key, earlier]) => onEndpoint(key, [], words('endpoint', key, earlier))),
  ];
};

/** Where a schema lists the columns, the wrong spelling is reported as an unknown column. */
export const columnsInOtherCase: FilterCheck = ({ entry, uses, schema }) =>
  twins(schema && !schema.layout.open ? [] : uses, ({ column }) => column).map(([use, earlier]) =>
    onUse(entry.key, use, words('column', use.column, earlier.column)),
  );
