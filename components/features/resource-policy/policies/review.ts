import type { FieldsOf } from '@/components/features/resource-policy/items/kinds';
import type { Finding } from '@/lib/policy/findings';
import { policyKeys } from '@/lib/policy/resource/keys';
import { type AccessPermission, emptyAccess, type ResourceRule } from '@/lib/policy/resource/types';
import { validateAccess } from '@/lib/policy/resource/validate';

type Policy = FieldsOf<'policy'>;

/** Where a finding belongs in the form: a field, `conditions.1` or `properties.0`. Empty for the policy as a whole. */
function fieldOf({ path = [] }: Finding, { properties }: Policy): string {
  const [key, index] = path.slice(3);
  const property = properties.findIndex(({ name }) => name === key);
  if (property >= 0) return `properties.${property}`;
  if (key === 'conditions' && index !== undefined) return `conditions.${index}`;
  return Object.entries(policyKeys).find(([, [written]]) => written === key)?.[0] ?? '';
}

/** What the runtime says of a policy that is being typed. `rules` are those that name it. */
export function reviewPolicy(policy: Policy, permissions: AccessPermission[], rules: readonly ResourceRule[]) {
  // What is still blank has its own message, and must not hide the warnings.
  const name = policy.name.trim() || 'new';
  const conditions = policy.conditions.map((text) => (text.trim() ? text : 'true'));
  const findings = validateAccess({
    ...emptyAccess(),
    permissions,
    policies: [{ ...policy, name, conditions, engine: policy.engine ?? undefined }],
    resourceRules: rules.map((rule) => ({ ...rule, policy: name })),
  });
  return findings
    .filter(({ path }) => path?.[1] === 'policies')
    .map((finding) => ({
      ...finding,
      message: finding.message.replace(`Policy "${name}"`, 'This policy'),
      field: fieldOf(finding, policy),
    }));
}

export type Review = ReturnType<typeof reviewPolicy>;
