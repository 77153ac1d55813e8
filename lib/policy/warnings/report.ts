import { dimensionKey } from '@/lib/policy/document/spelling';
import type { Holder } from '@/lib/policy/document/types';
import type { Finding, SourcePath } from '@/lib/policy/findings';

export type Words = Pick<Finding, 'code' | 'message' | 'advice' | 'ruleId' | 'example' | 'holder'>;

export const onEndpoint = (key: string, within: SourcePath, words: Words): Finding => ({
  severity: 'warning',
  path: ['rules', 'endpointRules', key, ...within],
  endpoint: key,
  ...words,
});

export const onRule = (ruleId: string, within: SourcePath, words: Words): Finding => ({
  severity: 'warning',
  path: ['rules', 'ruleBodies', ruleId, ...within],
  ruleId,
  ...words,
});

export const onSetting = (within: SourcePath, words: Words): Finding => ({
  severity: 'warning',
  path: ['config', ...within],
  ...words,
});

export const grantPath = (dimension: string): SourcePath => ['permission', dimensionKey(dimension)];
export const filterPath = (block: 'row' | 'col', { dimension, name }: Holder): SourcePath => [
  'permission',
  block,
  dimension,
  name,
];

/** A filter's holder, without the filter. */
export const holderOf = ({ dimension, name }: Holder): Holder => ({ dimension, name });
