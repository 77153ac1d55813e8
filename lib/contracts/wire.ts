import { isRecord } from '@/lib/policy/json/values';
import type { Contract } from './define';

// Both ends read and write JSON with these, so that a 64-bit id in a claim or a sample keeps its last digit.
export { parseJson } from '@/lib/policy/json/parse';
export { stringifyJson } from '@/lib/policy/json/stringify';

function rename(value: unknown, names: ReadonlyMap<string, string>): unknown {
  if (names.size === 0 || !isRecord(value)) return value;
  const renamed = Object.entries(value).map(([key, item]) => [
    names.get(key) ?? key,
    key === 'items' && Array.isArray(item) ? item.map((row) => rename(row, names)) : item,
  ]);
  return Object.fromEntries(renamed);
}

const pairs = (contract: Contract) => Object.entries(contract.wireNames ?? {});

/** Gives an input, a row or a page of rows the field names that it has on the wire. */
export const toWire = (contract: Contract, value: unknown) => rename(value, new Map(pairs(contract)));

export const fromWire = (contract: Contract, value: unknown) =>
  rename(value, new Map(pairs(contract).map(([name, wireName]) => [wireName, name])));
