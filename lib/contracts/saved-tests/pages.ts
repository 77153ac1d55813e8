import { page } from '@/lib/contracts/page';
import { createPolicyTest, deletePolicyTest, getPolicyTest, updatePolicyTest } from './tests';

export const savedTestPages = {
  tests: page('policy-tests', '/tests', 'Tests', getPolicyTest, createPolicyTest, updatePolicyTest, deletePolicyTest),
};
