import type { AccessDocument } from '@/lib/policy/resource/types';

const ruleFields = ['resourceType', 'resourceId', 'policy', 'allowedRoles', 'deniedUsers', 'active'];
const identifying: Record<keyof AccessDocument, string[]> = {
  permissions: ['name'],
  roles: ['name'],
  policies: ['name'],
  resourceRules: ruleFields,
  subjects: ['type', 'id'],
  resources: ['type', 'id'],
};

/** The same for a row of a list and for its item in the document, which has no ids. */
export const identityOf = (section: keyof AccessDocument, item: object) =>
  JSON.stringify(identifying[section].map((field) => Reflect.get(item, field) ?? null));

export function without(access: AccessDocument, section: keyof AccessDocument, row: object): AccessDocument {
  const identity = identityOf(section, row);
  const index = access[section].findIndex((item) => identityOf(section, item) === identity);
  return { ...access, [section]: access[section].filter((_, at) => at !== index) };
}
