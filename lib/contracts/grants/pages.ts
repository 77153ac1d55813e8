import { page } from '@/lib/contracts/page';
import {
  approveTemporaryGrant,
  createTemporaryGrant,
  declineTemporaryGrant,
  delegateTemporaryGrant,
  getTemporaryGrant,
  requestTemporaryGrant,
  revokeTemporaryGrant,
} from './grants';

export const grantPages = {
  grants: page(
    'temporary-access',
    '/temporary-access',
    'Temporary access',
    getTemporaryGrant,
    ...[requestTemporaryGrant, delegateTemporaryGrant, createTemporaryGrant],
    ...[approveTemporaryGrant, declineTemporaryGrant, revokeTemporaryGrant],
  ),
};
