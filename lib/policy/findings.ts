import { distance } from 'fastest-levenshtein';
import type { Holder } from './document/types';
import type { Question } from './question';

export type Severity = 'error' | 'warning' | 'info';

/** Lines and columns count from 1. */
export interface Position {
  file: string;
  line: number;
  column: number;
}

/** A place in a policy as written: `['rules', 'endpointRules', '/offers@get']` or `['config', 'enabled']`. */
export type SourcePath = readonly (string | number)[];

/** Finds a path, or its nearest ancestor, in the files that a policy was read from. */
export type Locate = (path: SourcePath) => Position | undefined;

/** One thing to know about a policy: where, what, and what to do. An error refuses the policy. */
export interface Finding extends Partial<Position> {
  severity: Severity;
  code: string;
  message: string;
  advice: string;
  path?: SourcePath;
  /** How far into the condition at `path` the fault is. */
  offset?: number;
  /** The key of the endpoint that it concerns. */
  endpoint?: string;
  ruleId?: string;
  /** Whose grant or filter it concerns. */
  holder?: Holder;
  /** A question that shows the matter when it is put to the simulator. */
  example?: Question;
}

export const hasErrors = (findings: readonly Finding[]) => findings.some((finding) => finding.severity === 'error');

const severityRank = { error: 0, warning: 1, info: 2 };

/** Gives each finding its position, then sorts: errors first, and by position within a severity. */
export function placeFindings(findings: readonly Finding[], locate?: Locate): Finding[] {
  return findings
    .map((finding) =>
      finding.line === undefined && finding.path ? { ...finding, ...locate?.(finding.path) } : finding,
    )
    .sort(
      (a, b) =>
        severityRank[a.severity] - severityRank[b.severity] ||
        (a.file ?? '').localeCompare(b.file ?? '', 'en') ||
        (a.line ?? 0) - (b.line ?? 0) ||
        (a.column ?? 0) - (b.column ?? 0),
    );
}

/** `rule.yml:4:7`, or as much of the place as is known. */
export function placeOf(finding: Finding): string {
  if (finding.file === undefined) return finding.endpoint ?? finding.ruleId ?? finding.path?.join('.') ?? '';
  return [finding.file, finding.line, finding.column].filter((part) => part !== undefined).join(':');
}

/** The known name that `name` is most likely a slip for. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  const lower = name.toLowerCase();
  let best: string | undefined;
  let bound = Math.min(3, Math.max(1, Math.floor(name.length / 3))) + 1;
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) >= bound) continue;
    const apart = distance(lower, candidate.toLowerCase());
    if (apart < bound) [best, bound] = [candidate, apart];
  }
  return best;
}

/** Thrown for a policy that cannot be loaded. It lists every finding, not only the first. */
export class PolicyError extends Error {
  override readonly name = 'PolicyError';
  readonly findings: readonly Finding[];

  constructor(findings: readonly Finding[]) {
    const lines = findings.map((finding) => [placeOf(finding), finding.message].filter(Boolean).join(': '));
    super(`The policy was refused.\n${lines.join('\n')}`);
    this.findings = findings;
  }
}

/** Throws all the findings if one of them is an error. */
export function refuseErrors(findings: readonly Finding[]) {
  if (hasErrors(findings)) throw new PolicyError(placeFindings(findings));
}

// The portal runs as two bundles, so `instanceof` fails between them.
export const isPolicyError = (error: unknown): error is PolicyError =>
  error instanceof Error && error.name === 'PolicyError';
