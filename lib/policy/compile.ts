import { Place } from './document/place';
import { readDocument } from './document/read';
import { readMap, reportUnknownKeys } from './document/read-values';
import type { PolicyDocument, PolicySource } from './document/types';
import { validateDocument } from './document/validate';
import { createEngine, createLazyEngine } from './endpoint/engine';
import { createPolicy, type Policy } from './endpoint/policy';
import { type Finding, hasErrors, PolicyError, refuseErrors } from './findings';
import { fillPlaceholders } from './formats/placeholders';
import { memoised } from './memoised';
import { compileAccess, createRuntime } from './resource/compile';
import { loadAccess } from './resource/load';
import { type AccessDocument, emptyAccess } from './resource/types';

export type { Policy };

export interface CompileSource extends PolicySource {
  /** The contents of `policies.yaml`. */
  access?: unknown;
}

export interface CompileOptions {
  /** The clock, in milliseconds. Endpoint policy never reads it. */
  now?: () => number;
}

/** Compiles a settled document, with the host's resource policy if it has one, or throws a `PolicyError`. */
export function compileDocument(
  document: PolicyDocument,
  { access = emptyAccess(), now }: CompileOptions & { access?: AccessDocument } = {},
): Policy {
  refuseErrors(validateDocument(document));
  return createPolicy(createEngine(document), compileAccess(access, { now }));
}

/** For those who ask about the same document, such as the saved tests and the replay of one preview. */
export const compiledOnce = memoised((document: PolicyDocument): Policy => {
  refuseErrors(validateDocument(document));
  return createPolicy(createLazyEngine(document), createRuntime(emptyAccess()));
});

function sourceFindings(source: CompileSource): Finding[] {
  const findings: Finding[] = [];
  const place = new Place(findings);
  const fields = readMap(source ?? false, 'The argument of compilePolicy', place);
  if (!fields) throw new PolicyError(findings);
  reportUnknownKeys(fields, ['config', 'rules', 'access'], place, () => 'error');
  return findings;
}

/**
 * Compiles the parsed contents of `access-control.yml`, `rule.yml` and `policies.yaml`, or throws one `PolicyError`
 * that lists every finding. Placeholders take their defaults. Changing the source afterwards does not change the policy.
 */
export function compilePolicy(source: CompileSource, { now }: CompileOptions = {}): Policy {
  const unread = sourceFindings(source);
  const { access = emptyAccess(), findings: accessFindings } = loadAccess(source.access);
  const filled = fillPlaceholders({ config: source.config, rules: source.rules });
  const earlier = [...unread, ...accessFindings, ...filled.findings];
  // An unfilled placeholder would be reported again as whatever it failed to be.
  if (hasErrors(filled.findings)) refuseErrors(earlier);
  const permissions = new Map<string, unknown>();
  const { document, findings } = readDocument(filled.source, permissions);
  refuseErrors([...earlier, ...findings, ...validateDocument(document)]);
  return createPolicy(createEngine(document, permissions), createRuntime(access, now));
}
