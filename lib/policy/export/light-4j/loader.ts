import { type PolicyDocument, phases } from '@/lib/policy/document/types';
import { inCanonicalOrder } from '@/lib/policy/export/order';
import type { ExportOptions } from '@/lib/policy/export/types';
import { planLight4j } from './index';
import { closeUnordered } from './reach';
import { writeRules } from './write';

export interface LoaderAnswers {
  serviceRule: {
    rules: { endpoint: string; ruleType: string; ruleId: string }[];
    ruleBodies: Record<string, object>;
  };
  permissions: { endpoint: string }[];
}

/**
 * The export as light-4j's startup hook pulls it. What cannot be expressed is refused endpoint by endpoint, since a hook
 * whose pull fails starts with no rules at all. The hook gets no settings and loses the order of entries, so each
 * endpoint has one access rule, and none has a filter that depends on that order.
 */
export function loaderAnswers(document: PolicyDocument, options: ExportOptions): LoaderAnswers {
  const { endpoints, closed } = planLight4j(inCanonicalOrder(document), options);
  const { ruleBodies, endpointRules } = writeRules(closeUnordered(endpoints), closed.config, { asOneRule: true }).rules;
  const entries = Object.entries(endpointRules);
  const rules = entries.flatMap(([endpoint, entry]) =>
    phases.flatMap((ruleType) => entry[ruleType]?.map((ruleId) => ({ endpoint, ruleType, ruleId })) ?? []),
  );
  const permissions = entries.flatMap(([endpoint, { permission }]) =>
    permission ? [{ endpoint, ...permission }] : [],
  );
  return { serviceRule: { rules, ruleBodies }, permissions };
}
