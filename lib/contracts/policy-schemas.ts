import { z } from 'zod';
import type { Shape } from '@/lib/policy/api/types';
import { nameProblem } from '@/lib/policy/document/names';
import {
  type AccessConfig,
  type EndpointEntry,
  type Holder,
  type RuleBody,
  rowOperators,
} from '@/lib/policy/document/types';
import type { Cell, Change } from '@/lib/policy/draft/types';
import type { Finding } from '@/lib/policy/findings';
import { NAME_LENGTH, policyText, requiredText, unless } from './fields';

// What the runtime makes goes out under the runtime's own types.
export const findings = z.array(z.custom<Finding>());
export const entry = z.custom<EndpointEntry>();
export const ruleBody = z.custom<RuleBody>();
export const shape = z.custom<Shape>();
export const change = z.custom<Change>();
export const textFile = z.object({ name: requiredText(300), content: z.string() });

export const holder = z
  .object({ dimension: policyText(NAME_LENGTH).min(1), name: policyText(NAME_LENGTH).min(1, 'Fill this in.') })
  .superRefine(unless(nameProblem)) satisfies z.ZodType<Holder>;

const column = policyText().min(1, 'Choose a column.');
const value = policyText(2000);

export const cell = z.object({
  granted: z.boolean(),
  rows: z.union([
    z.enum(['all', 'unset']),
    z
      .array(z.object({ column, operator: z.enum(rowOperators), value: z.union([value, z.array(value)]) }))
      .min(1, 'Add a condition, or keep every row.'),
  ]),
  columns: z
    .object({ mode: z.enum(['keep', 'remove']), columns: z.array(column).min(1, 'Choose at least one column.') })
    .nullable(),
}) satisfies z.ZodType<Cell>;

export const accessConfig = z.object({
  enabled: z.boolean(),
  accessRuleLogic: z.enum(['any', 'all']),
  defaultDeny: z.boolean(),
  defaultInclude: z.boolean(),
  skipPathPrefixes: z.array(policyText().min(1, 'An empty prefix would exempt every request.')),
  claimMappings: z.array(
    z.object({ dimension: policyText(NAME_LENGTH).min(1), claims: z.array(policyText().min(1)).min(1) }),
  ),
  toolsList: z.object({
    mode: z.enum(['none', 'permission', 'cel']),
    unknownRuleFallback: z.enum(['hidden', 'visible']),
    maxCelEvaluations: z.int32().min(0),
  }),
  logFullCelContext: z.boolean(),
}) satisfies z.ZodType<AccessConfig>;
