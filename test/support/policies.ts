import { compilePolicy } from '@/lib/policy/compile';
import { isPolicyError } from '@/lib/policy/findings';

const acting = (ruleType, actionClassName, actionValues?) => ({
  ruleType,
  actions: [{ actionClassName, actionValues }],
});

export const rowExpressionRule = (rowExpression) => acting('res-fil', 'ResponseCelRowFilterAction', { rowExpression });

/** `/orders@get`, granted to `clerk` and `auditor`, with a row rule, and a column rule if there is a `col` block. */
export const ordersSource = (permission = {}, { config = {}, rules = {}, entry = {}, key = '/orders@get' } = {}) => ({
  config,
  rules: {
    ruleBodies: {
      granted: acting('req-acc', 'RoleBasedAccessControlAction'),
      attributes: acting('req-acc', 'AttributeBasedAccessControlAction'),
      rows: acting('res-fil', 'ResponseRowFilterAction'),
      columns: acting('res-fil', 'ResponseColumnFilterAction'),
      ...rules,
    },
    endpointRules: {
      [key]: {
        'req-acc': ['granted'],
        'res-fil': 'col' in permission ? ['rows', 'columns'] : ['rows'],
        permission: { roles: 'clerk auditor', ...permission },
        ...entry,
      },
    },
  },
});

export const ordersPolicy = (...parts) => compilePolicy(ordersSource(...parts));

export const ordersRequest = (claims = { role: 'clerk' }, path = '/orders') => ({ method: 'GET', path, claims });

export const where = (colName, operator, colValue) => [{ colName, operator, colValue }];

/** The findings that refuse a source. Empty if it compiles. */
export function refusals(source) {
  try {
    compilePolicy(source);
    return [];
  } catch (error) {
    if (!isPolicyError(error)) throw error;
    return error.findings.filter(({ severity }) => severity === 'error');
  }
}
