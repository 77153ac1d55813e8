import type { LayoutOf } from '@/lib/policy/api/types';
import type { Finding } from '@/lib/policy/findings';
import type { TextFile } from '@/lib/policy/formats/types';

export const exportTargets = ['lightkeeper', 'light-fabric', 'light-4j'] as const;
export type ExportTarget = (typeof exportTargets)[number];

export interface ExportOptions {
  target?: ExportTarget;
  /** Write one `values.yml` in place of `rule.yml` and `access-control.yml`. */
  values?: boolean;
  layoutOf?: LayoutOf;
  /** The key of every known endpoint, with an entry or not. light-4j looks keys up exactly, so each needs its own. */
  knownKeys?: readonly string[];
  /** By endpoint key, a column that the administrator confirms every row to hold. Gateways need one to say `all`. */
  everyRowColumns?: ReadonlyMap<string, string>;
}

/** An endpoint whose `all` was written as a condition on a column. */
export interface EveryRowChoice {
  endpoint: string;
  column: string;
  confirmed: boolean;
  candidates: string[];
}

/** An error among the findings means that the target would decide differently, and its `example` shows where. */
export interface ExportResult {
  files: TextFile[];
  findings: Finding[];
  everyRow: EveryRowChoice[];
}
