import { stringify } from 'safe-stable-stringify';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { deniedEntry } from '@/lib/policy/document/standard-rules';
import type { EndpointEntry, RuleBody } from '@/lib/policy/document/types';
import { inCanonicalOrder } from '@/lib/policy/export/order';
import { memoised } from '@/lib/policy/memoised';

/** JSON with its keys sorted, so that equal values give equal text. */
export const stableJson = (value: unknown) => stringify(value) ?? '';

/** It is worked out once for each entry, since no entry is ever changed in place. */
export const entryJson = memoised((entry: EndpointEntry) => stableJson(entry));

export const sameJson = (a: unknown, b: unknown) =>
  a === b || (a !== undefined && b !== undefined && stableJson(a) === stableJson(b));

const config = defaultConfig();
const ordered = (entry: EndpointEntry) => inCanonicalOrder({ config, rules: [], endpoints: [{ ...entry, key: '' }] });

/** The same rules, grants and filters, whatever their keys and the order of their holders. */
export const sameEntry = (a: EndpointEntry, b: EndpointEntry) =>
  a === b || sameJson(ordered(a).endpoints, ordered(b).endpoints);

const denied = deniedEntry('');

/** Nobody has written any policy here. */
export const isUntouched = ({ key: _, ...entry }: EndpointEntry) => sameJson({ ...entry, key: '' }, denied);

const meaningOf = ({ ruleType, profile, expression, actions }: RuleBody) => ({
  ruleType,
  profile,
  expression,
  actions,
});

export const sameMeaning = (a: RuleBody, b: RuleBody) => sameJson(meaningOf(a), meaningOf(b));
