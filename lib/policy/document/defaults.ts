import type { AccessConfig } from './types';

export const defaultConfig = (): AccessConfig => ({
  enabled: true,
  accessRuleLogic: 'any',
  defaultDeny: true,
  defaultInclude: false,
  skipPathPrefixes: [],
  claimMappings: [],
  toolsList: { mode: 'none', unknownRuleFallback: 'hidden', maxCelEvaluations: 100 },
  logFullCelContext: false,
});
