import { defaultConfig } from '@/lib/policy/document/defaults';
import type { PolicyDocument } from '@/lib/policy/document/types';
import { writeFiles } from '@/lib/policy/export/files';
import type { ExportResult } from '@/lib/policy/export/types';
import { type Finding, placeFindings } from '@/lib/policy/findings';
import { documentOf, endpointsOf, unusedRuleFindings } from './endpoints';
import { errorsOf, type Gap, warningsOf } from './gaps';
import { exemptKeys, type Plan } from './plan';

const ownFileNote: Finding = {
  severity: 'warning',
  code: 'export-own-file',
  message:
    "Light-Fabric reads the tool list's settings only from access-control.yml, so that file is written beside values.yml.",
  advice: 'Deploy both files.',
  path: ['config', 'toolsListAccessControl'],
};

export function exportForGateway(document: PolicyDocument, plan: Plan, asValues: boolean): ExportResult {
  const isExempt = exemptKeys(document);
  const matters = ({ endpoint }: Gap) => (endpoint ? !isExempt(endpoint.key) : document.config.enabled);
  const errors = errorsOf(plan.gaps.filter(matters), document, () =>
    documentOf(plan.closed.config, plan.closed.endpoints),
  );
  const causes = new Set(errors.map(({ code, ruleId }) => `${code} ${ruleId}`));
  const warnings = warningsOf(plan.notes.filter(matters)).filter(
    ({ code, ruleId }) => !causes.has(`${code} ${ruleId}`),
  );

  const { 'access-control': settings = {}, ...others } = plan.modules;
  const needsOwnFile = asValues && 'toolsListAccessControl' in settings;
  const files = needsOwnFile
    ? [...writeFiles(others, true), ...writeFiles({ 'access-control': settings }, false)]
    : writeFiles(plan.modules, asValues);
  const findings = [
    ...errors,
    ...warnings,
    ...(needsOwnFile ? [ownFileNote] : []),
    ...plan.advice,
    ...unusedRuleFindings(document),
  ];
  return {
    files,
    findings: placeFindings(findings),
    everyRow: plan.everyRow.filter(({ endpoint }) => !isExempt(endpoint)),
  };
}

/** A question that the policy allows, which shows that refusing every request is a change. */
export function refusedExample(document: PolicyDocument) {
  const gaps = endpointsOf(document).map((endpoint) => ({ code: '', message: '', advice: '', endpoint }));
  return errorsOf(gaps, document, () => ({ config: defaultConfig(), rules: [], endpoints: [] }))[0]?.example;
}
