import { dimensionKey } from '@/lib/policy/document/spelling';
import type { EndpointEntry, Holder, PolicyDocument } from '@/lib/policy/document/types';
import type { CellContext } from '@/lib/policy/draft/types';
import type { Finding, SourcePath } from '@/lib/policy/findings';
import type { Schema } from './schema';

export interface Context extends CellContext {
  document: PolicyDocument;
  schemaOf(entry: EndpointEntry): Schema | undefined;
  knownKeys: readonly string[];
  /** The keys that lead to each column that a row expression reads. */
  columnsReadBy(rowExpression: string): string[][];
}

export type EntryCheck = (entry: EndpointEntry, context: Context) => Finding[];
export type DocumentCheck = (context: Context) => Finding[];

type Words = Pick<Finding, 'code' | 'message' | 'advice' | 'ruleId' | 'example'>;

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
