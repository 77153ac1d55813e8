import type { StoreFactory } from '@/lib/server/policy-store/bound';
import { hierarchyStore } from './hierarchy';
import { memberImportStore } from './member-import';
import { permissionStore } from './permissions';

export const peopleStores = ((bound, caller) => ({
  hierarchy: hierarchyStore(bound),
  permissions: permissionStore(bound),
  memberImport: memberImportStore(bound, caller),
})) satisfies StoreFactory;
