import { z } from 'zod';
import { KEY_LENGTH, NAME_LENGTH, requiredText, text } from '@/lib/contracts/fields';
import { principals } from '@/lib/contracts/principal';
import { limits } from '@/lib/policy/limits';
import type { OutsideEngine } from '@/lib/policy/resource/types';

// These bound the shape. What a value means is checked by the runtime, as it is for a file.

const description = text(2000);
const names = z.array(requiredText());
const userText = requiredText(KEY_LENGTH);

function isJson(json: string) {
  try {
    JSON.parse(json);
    return true;
  } catch {
    return false;
  }
}

const properties = z.array(
  z.object({
    name: text(NAME_LENGTH).min(1, 'Fill this in.'),
    json: text(limits.requestBytes).refine(isJson, 'Write a JSON value, such as "text", 3, true or ["a", "b"].'),
  }),
);

const engine = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('cedar'), text: text(limits.expressionBytes) }),
  z.object({ kind: z.literal('remote'), engineId: requiredText() }),
]) satisfies z.ZodType<OutsideEngine>;

export const permissionFields = z.object({
  name: requiredText(),
  description,
  resourceType: text(NAME_LENGTH).trim(),
  action: text(NAME_LENGTH).trim(),
  system: z.boolean(),
  active: z.boolean(),
});

export const roleFields = z.object({
  name: principals.role.create.input.shape.name,
  description,
  scope: text(NAME_LENGTH).trim(),
  inherits: names,
  permissions: names,
});

export const policyFields = z.object({
  name: requiredText(),
  description,
  effect: z.enum(['allow', 'deny'], 'Choose allow or deny.'),
  priority: z.int32(),
  active: z.boolean(),
  conditions: z.array(text(limits.expressionBytes)),
  actions: names,
  resourceTypes: names,
  message: text(2000),
  timezone: text(NAME_LENGTH).trim(),
  properties,
  engine: engine.nullable(),
});

export const resourceRuleFields = z.object({
  resourceType: requiredText(),
  /** Null covers the whole type. */
  resourceId: userText.nullable(),
  /** A policy's name. */
  policy: requiredText().nullable(),
  /** Null means no gate. An empty list lets nobody through. */
  allowedRoles: names.nullable(),
  deniedUsers: z.array(userText),
  active: z.boolean(),
});

export const entryFields = z.object({ type: requiredText(), id: userText, properties });
