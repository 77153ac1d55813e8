import type { Operation, Shape } from '@/lib/policy/api/types';
import type {
  AccessConfig,
  ColumnList,
  EndpointEntry,
  Holder,
  RowCondition,
  RuleBody,
} from '@/lib/policy/document/types';

export const endpointOrigins = ['spec', 'policy', 'manual'] as const;

export interface DraftEndpoint {
  /** Stays the same when the key changes. Absent until the endpoint is stored. */
  endpointId?: string;
  entry: EndpointEntry;
  /** What made it known: a specification, a `rule.yml` or a person. */
  origin: (typeof endpointOrigins)[number];
  /** The last import no longer had it. It stays in the document, denied. */
  retired: boolean;
  /** False where an imported `rule.yml` opens it through another key or a default. It is then not in the document. */
  listed: boolean;
  operation?: Omit<Operation, 'key'>;
  /** A column that every row holds, as an administrator confirmed it for exports. */
  everyRowColumn?: string;
  aggregateVersion?: number;
}

/** The unpublished state of one API version. */
export interface ApiDraft {
  config: AccessConfig;
  endpoints: DraftEndpoint[];
  /** What the keys of the specification's endpoints start with. */
  basePath: string;
  /** What the specification itself declares. Absent until one is imported. */
  declaredBasePath?: string;
  shapes: Shape[];
  /** A `rule.yml` has been imported. */
  hasPolicyFile: boolean;
}

/** What one holder has on one endpoint. */
export interface Cell {
  granted: boolean;
  /** `unset`: the holder has no row entry, which beside a row filter means what `defaultInclude` says. */
  rows: 'all' | 'unset' | RowCondition[];
  /** Null means no column entry, so every column. */
  columns: ColumnList | null;
}

/** What a cell's meaning depends on, beyond its own entry. */
export interface CellContext {
  config: AccessConfig;
  rules: ReadonlyMap<string, RuleBody>;
}

/** One difference between two policies, in plain words. */
export interface Change {
  /** For a caller who holds only the name concerned. `changes` may widen or narrow, and `none` decides nothing. */
  effect: 'widens' | 'narrows' | 'changes' | 'none';
  text: string;
  endpoint?: string;
  ruleId?: string;
  holder?: Holder;
}

export interface EndpointChange {
  change: 'added' | 'changed' | 'retired';
  endpoint: string;
  summary: string;
  details: string[];
}
