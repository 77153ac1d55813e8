import { ATTRIBUTE_SEPARATOR, type GrantDimension, grantDimensions, type RuleAction } from './types';

export const ACTION_PACKAGE = 'com.networknt.rule.';

export const actionClasses: Record<RuleAction['kind'], string> = {
  role: 'RoleBasedAccessControlAction',
  group: 'GroupBasedAccessControlAction',
  position: 'PositionBasedAccessControlAction',
  attribute: 'AttributeBasedAccessControlAction',
  user: 'UserBasedAccessControlAction',
  rows: 'ResponseRowFilterAction',
  columns: 'ResponseColumnFilterAction',
  'cel-rows': 'ResponseCelRowFilterAction',
};

export const isGrantDimension = (name: string): name is GrantDimension =>
  grantDimensions.some((dimension) => dimension === name);

/** A dimension's key in `permission`, `claimMappings` and `visibility`: `roles` for `role`. */
export const dimensionKey = (dimension: string) => (isGrantDimension(dimension) ? `${dimension}s` : dimension);

export const dimensionOfKey = (key: string): string =>
  grantDimensions.find((dimension) => dimensionKey(dimension) === key) ?? key;

/** The keys of `permission` that the runtime itself reads. */
export const permissionKeys: readonly string[] = [...grantDimensions.map(dimensionKey), 'row', 'col', 'rowsAt'];

/** An attribute's name, and its value if it has one. */
export function splitAttribute(attribute: string): [name: string, value?: string] {
  const at = attribute.indexOf(ATTRIBUTE_SEPARATOR);
  return at < 0 ? [attribute] : [attribute.slice(0, at), attribute.slice(at + ATTRIBUTE_SEPARATOR.length)];
}

/** The claim that a row filter's value names: `branch` for `@branch`. */
export const claimNamed = (value: string | readonly string[]): string | undefined =>
  typeof value === 'string' && value.startsWith('@') ? value.slice(1) : undefined;

export const valuesOf = (value: string | readonly string[]) => (typeof value === 'string' ? [value] : value);

export const takesList = (operator: string) => operator === 'in' || operator === 'not in' || operator === 'range';
