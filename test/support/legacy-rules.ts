import { compilePolicy } from '@/lib/policy/compile';
import { convertLegacyRules } from '@/lib/policy/legacy/convert';

export const claim = (name) => `auditInfo.subject_claims.ClaimsMap.${name}`;

export const row = (propertyPath, operatorCode, values = [], more = {}) => ({
  propertyPath,
  operatorCode,
  conditionValues: [values].flat().map((value) => (typeof value === 'object' ? value : { conditionValue: value })),
  ...more,
});

export const pathValue = (path) => ({ conditionValue: path, expression: true });

/** Converts one rule, called `check`, that guards `POST /books/{id}`. */
export function convert(body, permission = {}) {
  const result = convertLegacyRules({
    ruleBodies: { check: { ruleType: 'req-acc', ...body } },
    endpointRules: { '/books/{id}@post': { 'req-acc': ['check'], permission } },
  });
  let policy;
  return {
    ...result,
    body: result.rules.ruleBodies.check,
    errors: result.findings.filter(({ severity }) => severity === 'error'),
    warnings: result.findings.filter(({ severity }) => severity === 'warning').map(({ code }) => code),
    allows({ id = '7', ...request } = {}) {
      policy ??= compilePolicy({ rules: result.rules });
      return policy.authorizeRequest({ method: 'POST', path: `/books/${id}`, ...request }).allowed;
    },
  };
}

export const convertRows = (...conditions) => convert({ conditions });
