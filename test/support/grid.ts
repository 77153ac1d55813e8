import { gridModel } from '@/components/features/access-grid/model/grid-model';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { deniedEntry, standardRules } from '@/lib/policy/document/standard-rules';
import { fullAccess } from '@/lib/policy/draft/cell';
import { editCell } from '@/lib/policy/draft/edit-cell';
import { inheritance } from '@/lib/policy/draft/inherit';
import { noParents } from '@/lib/policy/draft/lineage';
import { splitKey } from '@/lib/policy/endpoint/key';

export const role = (name) => ({ dimension: 'role', name });
export const north = { ...fullAccess, rows: [{ column: 'region', operator: '=', value: 'north' }] };
export const noMargin = { ...fullAccess, columns: { mode: 'remove', columns: ['margin'] } };

const accessRule = (ruleId, expression) => ({
  ...standardRules.role,
  ruleId,
  ruleName: ruleId,
  expression,
  actions: [],
});
const rules = [...Object.values(standardRules), accessRule('anyone', 'true'), accessRule('staff', '"x" in headers')];

export const contextWith = (config = {}) => ({
  config: { ...defaultConfig(), ...config },
  rules: new Map(rules.map((rule) => [rule.ruleId, rule])),
  inherit: inheritance(noParents),
  heirs: noParents,
});

/** An entry with these roles' cells set, as the grid would set them. */
export const entryWith = (cells = {}, key = '/orders@get') =>
  Object.entries(cells).reduce(
    (entry, [name, cell]) => editCell(entry, role(name), cell, contextWith()),
    deniedEntry(key),
  );

const endpointOf = ({ entry, ...rest }) => ({
  endpointId: entry.key,
  endpoint: entry.key,
  httpMethod: splitKey(entry.key).method,
  endpointDesc: '',
  operationId: '',
  tags: [],
  handler: '',
  scopes: [],
  retired: false,
  listed: true,
  entry,
  ...rest,
});

export const modelOf = (endpoints, { config = {}, holders = [], findings = [], roleParents = [] } = {}) =>
  gridModel({
    config: contextWith(config).config,
    rules,
    endpoints: endpoints.map(endpointOf),
    holders,
    findings,
    roleParents,
  });
