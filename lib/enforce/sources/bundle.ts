import { z } from 'zod';
import type { NoBundle } from '@/lib/policy/distribution/pull';
import type { PolicyBundle } from '@/lib/policy/distribution/types';
import { grantDimensions, type PolicyDocument, phases, rowOperators } from '@/lib/policy/document/types';

const text = z.string();
const texts = z.array(text);
const flag = z.boolean();
const holder = z.object({ dimension: text, name: text });
const condition = z.object({ column: text, operator: z.enum(rowOperators), value: z.union([text, texts]) });
const action = z.union([
  z.object({ kind: z.enum([...grantDimensions, 'rows', 'columns']) }),
  z.object({ kind: z.literal('cel-rows'), rowExpression: text }),
]);

// The compiler trusts its types, and would read a missing `enabled` as off.
const document = z.object({
  config: z.object({
    ...{ enabled: flag, defaultDeny: flag, defaultInclude: flag, logFullCelContext: flag, skipPathPrefixes: texts },
    accessRuleLogic: z.enum(['any', 'all']),
    claimMappings: z.array(z.object({ dimension: text, claims: texts })),
    toolsList: z.object({
      mode: z.enum(['none', 'permission', 'cel']),
      unknownRuleFallback: z.enum(['hidden', 'visible']),
      maxCelEvaluations: z.number(),
    }),
  }),
  rules: z.array(
    z.object({
      ...{ ruleId: text, ruleName: text, ruleDesc: text, version: text, common: flag, expression: text },
      ruleType: z.enum(phases),
      profile: z.enum(['strict', 'standard']),
      actions: z.array(action),
    }),
  ),
  endpoints: z.array(
    z.object({
      ...{ key: text, requestRules: texts, responseRules: texts, rowsAt: text.optional() },
      grants: z.partialRecord(z.enum(grantDimensions), z.object({ names: texts, form: z.enum(['text', 'list']) })),
      rows: z.array(holder.extend({ conditions: z.union([z.literal('all'), z.array(condition)]) })).optional(),
      columns: z.array(holder.extend({ mode: z.enum(['keep', 'remove']), columns: texts })).optional(),
      otherKeys: z.array(z.object({ name: text, json: text })).optional(),
      visibility: z.array(z.object({ dimension: text, names: texts })).optional(),
    }),
  ),
}) satisfies z.ZodType<PolicyDocument>;

const gives = z.union([
  z.object({ holder }),
  z.object({ permission: text, resourceType: text.optional(), resourceId: text.optional() }),
]);
const noBundle = z.object({ absent: z.literal(true), revision: z.int().optional() });
const bundle = z.object({
  ...{ apiId: text, apiVersion: text, revision: z.int(), digest: text, document },
  grants: z.array(z.object({ grantId: text, person: texts, gives, start: z.number(), end: z.number() })),
  log: z.object({ enabled: flag, claims: texts, withheldClaims: texts }),
});

/** The portal's answer to a pull for one API version. It throws for anything else. */
export function readBundle(body: string, apiId: string, apiVersion: string): PolicyBundle | NoBundle {
  const value = JSON.parse(body);
  if (noBundle.safeParse(value).success) return value;
  const { data, error } = bundle.safeParse(value);
  if (!data) throw new Error(`The answer is not a policy, at "${error.issues[0]?.path.join('.')}".`);
  if (data.apiId !== apiId || data.apiVersion !== apiVersion) throw new Error("The answer is another API's policy.");
  return value;
}
