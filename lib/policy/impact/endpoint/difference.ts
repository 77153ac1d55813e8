import type { ResponseLayout } from '@/lib/policy/api/types';
import type { AccessConfig } from '@/lib/policy/document/types';
import type { Change } from '@/lib/policy/draft/types';
import type { Facts } from '@/lib/policy/export/gateway/facts';
import type { Opening } from '@/lib/policy/impact/logic/formula';
import type { Caller } from '@/lib/policy/impact/logic/ways';
import type { Meaning } from './meaning';
import type { Region } from './regions';
import type { Side } from './side';

/** The two meanings of one region. */
export interface Comparison {
  before: Side;
  after: Side;
  region: Region;
  was: Meaning;
  now: Meaning;
  /** `GET /offers`, for a sentence. */
  label: string;
  layout(): ResponseLayout | undefined;
}

/** The makings of a question that may show a difference. */
export interface Trial extends Opening {
  form: keyof Meaning['ways'];
  caller: Caller;
  /** A row, and the claims that it needs. With these, the question has a response. */
  facts?: Facts;
  /** A response to send in place of the row. */
  bodyText?: string;
  /** The entry whose `rowsAt` the response follows, if not the new one. */
  shapedBy?: Meaning;
  /** The claims to put the caller's names in, if not those of both policies. */
  claimMappings?: AccessConfig['claimMappings'];
}

/** A line that has yet to be put to the runtime. */
export interface Difference extends Change {
  /** What to say if no example is found. It is absent where the difference is certain without one. */
  doubt?: string;
  /** It is left out where another line for its holder already goes in its direction. */
  minor?: true;
  trials: Iterable<Trial>;
}
