import type { ResponseLayout } from '@/lib/policy/api/types';
import type { EndpointEntry, PolicyDocument } from '@/lib/policy/document/types';
import { validateEntry } from '@/lib/policy/document/validate';
import type { CellContext } from '@/lib/policy/draft/types';
import { type Finding, hasErrors } from '@/lib/policy/findings';
import { warningsFor } from '@/lib/policy/warnings';

/** A policy of one entry and the rules that it names. */
export const documentOf = (entry: EndpointEntry, { config, rules }: CellContext): PolicyDocument => ({
  config,
  rules: [...new Set([...entry.requestRules, ...entry.responseRules])].flatMap((ruleId) => rules.get(ruleId) ?? []),
  endpoints: [entry],
});

/** What the runtime finds in an entry that is being edited. How it is opened is left to the panels, which say so themselves. */
export function checkEntry(entry: EndpointEntry, context: CellContext, layout?: ResponseLayout): Finding[] {
  const findings = validateEntry(entry, context.rules);
  if (hasErrors(findings)) return findings;
  const warnings = warningsFor(documentOf(entry, context), { layoutOf: () => layout });
  return [...findings, ...warnings.filter(({ endpoint, code }) => endpoint && !code.startsWith('opened-by'))];
}
