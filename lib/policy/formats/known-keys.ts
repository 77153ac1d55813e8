/** Settings that only access control has. Most Light modules have `enabled`, and some have `skipPathPrefixes`. */
export const ownSettings = [
  'accessRuleLogic',
  'defaultDeny',
  'defaultInclude',
  'claimMappings',
  'toolsListAccessControl',
  'logFullCelContext',
];

export const settings = ['enabled', 'skipPathPrefixes', ...ownSettings];

/** The keys of values.yml that hold a policy's sections. */
export const valuesKeys = {
  ruleBodies: 'rule.ruleBodies',
  endpointRules: 'rule.endpointRules',
  loaderRules: 'rule-loader.endpointRules',
  ruleList: 'rule.rules',
  permissionList: 'access-control.endpointPermissions',
};

export const SETTINGS_PREFIX = 'access-control.';
