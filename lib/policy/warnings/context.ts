import type { EndpointEntry, PolicyDocument } from '@/lib/policy/document/types';
import type { CellContext } from '@/lib/policy/draft/types';
import type { Finding } from '@/lib/policy/findings';
import type { ColumnUse } from './column-uses';
import type { Schema } from './schema';

export interface Context extends CellContext {
  document: PolicyDocument;
  knownKeys: readonly string[];
}

/** An entry that has a column list, or whose filters name a column. */
interface Filtered {
  entry: EndpointEntry;
  uses: ColumnUse[];
  schema: Schema | undefined;
}

export type DocumentCheck = (context: Context) => Finding[];
export type EntryCheck = (entry: EndpointEntry, context: Context) => Finding[];
export type FilterCheck = (filtered: Filtered, context: Context) => Finding[];
