// Each part of a draft that can be edited, and so have authors, has a key.
import type { Holder } from '@/lib/policy/document/types';
import type { AccessDocument } from '@/lib/policy/resource/types';

interface Version {
  apiId: string;
  apiVersion: string;
}

const key = (...parts: (string | undefined)[]) => JSON.stringify(parts);

export const editKeys = {
  version: ({ apiId, apiVersion }: Version) => key('version', apiId, apiVersion),
  settings: ({ apiId, apiVersion }: Version) => key('settings', apiId, apiVersion),
  endpoint: ({ apiId, apiVersion }: Version, endpoint: string, holder?: Holder) =>
    key('endpoint', apiId, apiVersion, endpoint, holder?.dimension, holder?.name),
  rule: (ruleId: string) => key('rule', ruleId),
  parents: (role: string) => key('parents', role),
};

export type AccessList = keyof AccessDocument;
export type AccessItem = AccessDocument[AccessList][number];

/** What tells an item of resource policy from the others in its list. Resource rules may share one. */
export function namesOf(item: AccessItem): (string | undefined)[] {
  if ('name' in item) return [item.name];
  return 'id' in item ? [item.type, item.id] : [item.resourceType, item.resourceId];
}

export const accessEditKey = (list: AccessList, item: AccessItem) => key(list, ...namesOf(item));
