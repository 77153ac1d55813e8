import { Place } from './document/place';
import { readDocument } from './document/read';
import { isAbsent, readMap, reportUnknownKeys } from './document/read-values';
import type { PolicyDocument, PolicySource } from './document/types';
import { validateDocument } from './document/validate';
import { createEngine } from './endpoint/engine';
import { createPolicy, type Policy } from './endpoint/policy';
import { type Finding, hasErrors, PolicyError, placeFindings } from './findings';
import { fillPlaceholders } from './formats/placeholders';

export type { Policy };

export interface CompileSource extends PolicySource {
  /** The contents of `policies.yaml`. Resource policy is not supported yet, so any content is refused. */
  access?: unknown;
}

export interface CompileOptions {
  /** The clock, in milliseconds. Endpoint policy never reads it. */
  now?: () => number;
}

function build(document: PolicyDocument, earlier: Finding[], permissions?: Map<string, unknown>): Policy {
  const findings = [...earlier, ...validateDocument(document)];
  if (hasErrors(findings)) throw new PolicyError(placeFindings(findings));
  return createPolicy(createEngine(document, permissions));
}

/** Compiles a settled document, or throws a `PolicyError`. */
export const compileDocument = (document: PolicyDocument): Policy => build(document, []);

function sourceFindings(source: CompileSource): Finding[] {
  const findings: Finding[] = [];
  const place = new Place(findings);
  const fields = readMap(source ?? false, 'The argument of compilePolicy', place);
  if (!fields) throw new PolicyError(findings);
  reportUnknownKeys(fields, ['config', 'rules', 'access'], place, () => 'error');
  const { access } = fields;
  if (!isAbsent(access) && (typeof access !== 'object' || Object.keys(access).length > 0)) {
    const advice = 'Leave "access" out. Only endpoint policy, from "config" and "rules", can be compiled.';
    place.at('access').error('unsupported', 'Resource policy is not supported yet.', advice);
  }
  return findings;
}

/**
 * Compiles the parsed contents of `access-control.yml` and `rule.yml`, or throws one `PolicyError` that lists every
 * finding. Placeholders take their defaults. Changing the source afterwards does not change the policy.
 */
export function compilePolicy(source: CompileSource, _options?: CompileOptions): Policy {
  const unread = sourceFindings(source);
  const filled = fillPlaceholders({ config: source.config, rules: source.rules });
  // An unfilled placeholder would be reported again as whatever it failed to be.
  if (hasErrors(filled.findings)) throw new PolicyError(placeFindings([...unread, ...filled.findings]));
  const permissions = new Map<string, unknown>();
  const { document, findings } = readDocument(filled.source, permissions);
  return build(document, [...unread, ...filled.findings, ...findings], permissions);
}
