import type { ResponseLayout } from '@/lib/policy/api/types';
import type { EndpointEntry, PolicyDocument } from '@/lib/policy/document/types';
import { validateEntry } from '@/lib/policy/document/validate';
import { type Finding, hasErrors } from '@/lib/policy/findings';
import { warningsFor } from '@/lib/policy/warnings';
import { inheritedColumns } from '@/lib/policy/warnings/inherited-columns';
import type { GridContext } from './grid-model';

/** A policy of one entry, with what its roles inherit and the rules that it names. */
export const documentOf = (entry: EndpointEntry, { config, rules, inherit }: GridContext): PolicyDocument => ({
  config,
  rules: [...new Set([...entry.requestRules, ...entry.responseRules])].flatMap((ruleId) => rules.get(ruleId) ?? []),
  endpoints: [inherit(entry).entry],
});

/** What the runtime finds in an entry that is being edited. How it is opened is left to the panels, which say so themselves. */
export function checkEntry(entry: EndpointEntry, context: GridContext, layout?: ResponseLayout): Finding[] {
  const findings = validateEntry(entry, context.rules);
  if (hasErrors(findings)) return findings;
  const warnings = [
    ...warningsFor(documentOf(entry, context), { layoutOf: () => layout }),
    ...inheritedColumns(context.inherit(entry)),
  ];
  return [...findings, ...warnings.filter(({ endpoint, code }) => endpoint && !code.startsWith('opened-by'))];
}
