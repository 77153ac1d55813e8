import { z } from 'zod';
import { phases } from '@/lib/policy/document/types';
import { limits } from '@/lib/policy/limits';
import { command, policyAccess, query } from './define';
import { aggregateVersion, NAME_LENGTH, nothing, policyText, requiredText, timestamp } from './fields';
import { listInput, listOutput } from './lists';
import { ruleBody } from './policy-schemas';

const ruleRef = z.object({ ruleId: requiredText() });
const expression = policyText(limits.expressionBytes);

/** A rule body as `rule.yml` spells it. */
const ruleFields = z.object({
  ruleId: policyText(NAME_LENGTH).regex(/^[^\s,]+$/, 'Give the rule an id with no space or comma.'),
  ruleName: policyText(200).optional(),
  ruleType: z.enum(phases),
  ruleDesc: policyText(2000).optional(),
  version: policyText(50).optional(),
  common: z.enum(['Y', 'N']).optional(),
  conditionLanguage: z.literal('cel').optional(),
  conditionSecurityProfile: z.enum(['strict', 'standard']).optional(),
  expression: expression.optional(),
  actions: z
    .array(z.object({ actionClassName: z.string(), actionValues: z.object({ rowExpression: expression }).optional() }))
    .max(20)
    .optional(),
});
export type RuleFields = z.input<typeof ruleFields>;

const rule = z.object({
  ruleId: z.string(),
  ruleName: z.string(),
  ruleType: z.enum(phases),
  /** The whole rule, as the runtime has it. */
  body: ruleBody,
  /** The grid attaches it, and it cannot be changed. */
  standard: z.boolean(),
  /** How many endpoints it is attached to. */
  uses: z.int(),
  updatedAt: timestamp,
  aggregateVersion,
});
export type RuleRow = z.output<typeof rule>;

export const getRule = query({
  name: 'rule/getRule',
  summary: "List the host's rules.",
  access: policyAccess,
  input: listInput(['ruleId', 'ruleName', 'ruleType', 'updatedAt']),
  output: listOutput(rule),
});

export const getFreshRule = query({
  name: 'rule/getFreshRule',
  summary: 'Read one rule.',
  access: policyAccess,
  input: ruleRef,
  output: rule,
});

export const getRuleUse = query({
  name: 'rule/getRuleUse',
  summary: 'List the endpoints that a rule is attached to.',
  access: policyAccess,
  input: listInput(['endpoint', 'apiId', 'apiVersion']).extend(ruleRef.shape),
  output: listOutput(
    z.object({ apiId: z.string(), apiVersion: z.string(), endpointId: z.string(), endpoint: z.string() }),
  ),
});

export const createRule = command({
  name: 'rule/createRule',
  summary: 'Create a rule. One that the runtime would refuse is refused here, with findings.',
  access: policyAccess,
  input: ruleFields,
  output: rule,
});

export const updateRule = command({
  name: 'rule/updateRule',
  summary: 'Replace a rule, for every endpoint that it is attached to.',
  access: policyAccess,
  input: ruleFields.extend({ ...ruleRef.shape, aggregateVersion }),
  output: rule,
});

export const deleteRule = command({
  name: 'rule/deleteRule',
  summary: 'Delete a rule. One that is attached is refused.',
  access: policyAccess,
  input: ruleRef.extend({ aggregateVersion }),
  output: nothing,
});
