import type { ApiDescription } from '@/lib/policy/api/types';
import type { AccessConfig, EndpointEntry, RuleBody } from '@/lib/policy/document/types';
import type { Finding, Locate, Position, SourcePath } from '@/lib/policy/findings';
import type { AccessDocument } from '@/lib/policy/resource/types';

export interface TextFile {
  name: string;
  content: string;
}

/** A JSON or YAML file, parsed. A number that a double would change is an `ExactNumber`. */
export interface ParsedFile {
  name: string;
  value: unknown;
  /** The position of a path within `value`, or of its nearest ancestor. */
  locate(path: SourcePath): Position;
  /** The scalar at a path as it was typed: `1.10` and `007`, where `value` holds 1.1 and 7. */
  textAt(path: SourcePath): string | undefined;
}

export type FileKind = 'openapi' | 'hybrid' | 'mcp' | 'rules' | 'config' | 'values' | 'access' | 'tests' | 'unknown';

/** A rule of condition rows beside the CEL that replaces it. */
export interface Conversion {
  ruleId: string;
  /** The rows as readable text, one to a line, with how they were joined. */
  original: string;
  expression: string;
  /** Where the original was unsafe, or the two differ. Each is also a finding. */
  notes: string[];
}

/** All that a set of files says. If `findings` holds an error, the rest must not be used. */
export interface FileContents {
  files: { name: string; kind: FileKind }[];
  api?: ApiDescription;
  /** Absent when no file holds settings. */
  config?: AccessConfig;
  rules: RuleBody[];
  /** Absent when no file has an `endpointRules` section. */
  entries?: EndpointEntry[];
  conversions: Conversion[];
  /** The resource policy, validated. Absent when no file holds one, or when it has an error. */
  access?: AccessDocument;
  /** Files of saved tests, for `lightkeeper test`. */
  tests: ParsedFile[];
  findings: Finding[];
  locate: Locate;
}
