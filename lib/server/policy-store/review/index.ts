import type { Holder } from '@/lib/policy/document/types';
import type { StoreFactory } from '@/lib/server/policy-store/bound';
import { approvalStore } from './approvals';
import { editStore } from './edits';
import { peopleHolding } from './people';

export const reviewStores = ((bound, caller) => ({
  approvals: approvalStore(bound, caller),
  edits: editStore(bound, caller),
  peopleHolding: (holders: readonly Holder[]) => peopleHolding(bound, holders),
})) satisfies StoreFactory;
