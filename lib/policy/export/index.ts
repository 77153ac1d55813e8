import { defaultConfig } from '@/lib/policy/document/defaults';
import type { PolicyDocument } from '@/lib/policy/document/types';
import { validateDocument } from '@/lib/policy/document/validate';
import { writeDocument } from '@/lib/policy/document/write';
import { type Finding, hasErrors } from '@/lib/policy/findings';
import { writeFiles } from './files';
import { exportForGateway, refusedExample } from './gateway/export';
import { planLight4j } from './light-4j';
import { planLightFabric } from './light-fabric';
import { inCanonicalOrder } from './order';
import type { ExportOptions, ExportResult } from './types';
import { unsafeTextFindings } from './unsafe-text';

const planners = { 'light-fabric': planLightFabric, 'light-4j': planLight4j };

/** Files that refuse every request, for a policy that cannot be written at all. */
const refusal = (findings: Finding[], options: ExportOptions): ExportResult => ({
  ...exportDocument({ config: defaultConfig(), rules: [], endpoints: [] }, options),
  findings,
});

/**
 * A policy's files for a target. The same policy always gives the same text. An error among the findings means that the
 * target would decide differently: the files then refuse or hide what they cannot express.
 */
export function exportDocument(given: PolicyDocument, options: ExportOptions = {}): ExportResult {
  const { target = 'lightkeeper', values = false } = options;
  const document = inCanonicalOrder(given);
  const { config, rules } = writeDocument(document);
  const unsafe = [...unsafeTextFindings(config, ['config']), ...unsafeTextFindings(rules, ['rules'])];
  if (target === 'lightkeeper' && unsafe.length === 0) {
    return { files: writeFiles({ rule: rules, 'access-control': config }, values), findings: [], everyRow: [] };
  }

  const problems = validateDocument(document);
  if (hasErrors(problems)) return refusal(problems, options);
  if (target === 'lightkeeper' || unsafe.length > 0) {
    const example = refusedExample(document);
    return refusal(
      unsafe.map((finding) => ({ ...finding, ...(example && { example }) })),
      options,
    );
  }
  return exportForGateway(document, planners[target](document, options), values);
}
