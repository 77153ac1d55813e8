import { type EndpointEntry, grantDimensions, type Holder } from '@/lib/policy/document/types';

export const sameHolder = (a: Holder, b: Holder) => a.dimension === b.dimension && a.name === b.name;

/** A text that tells holders apart, for sets, maps and React keys. */
export const holderId = ({ dimension, name }: Holder) => JSON.stringify([dimension, name]);

export const grantedHolders = (entry: EndpointEntry): Holder[] =>
  grantDimensions.flatMap((dimension) => entry.grants[dimension]?.names.map((name) => ({ dimension, name })) ?? []);

export const distinctHolders = (holders: Iterable<Holder>): Holder[] => [
  ...new Map(
    Array.from(holders, ({ dimension, name }) => [holderId({ dimension, name }), { dimension, name }]),
  ).values(),
];

/** Everyone with a grant or a filter on the entry. */
export const holdersOf = (entry: EndpointEntry): Holder[] =>
  distinctHolders([...grantedHolders(entry), ...(entry.rows ?? []), ...(entry.columns ?? [])]);
