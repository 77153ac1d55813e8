import { randomUUID } from 'node:crypto';
import { getPendingChange } from '@/lib/contracts/review/pending';
import { rule } from '@/test/support/matrix/rule';

export const table = [
  rule(['access-admin'], 'getPendingChange getPolicyDiff getApproval requireApproval'),
  // The other host has published since, so its change is no longer pending.
  rule(['access-admin'], 'discardChange', { withUnknownIds: 409, visiting: 409 }),
  rule(['access-admin'], 'requestApproval approve declineApproval', { underApproval: true }),
];

export const samples = {
  getPendingChange: () => ({}),
  discardChange: ({ changeId }) => ({ changeIds: [changeId] }),
  getPolicyDiff: () => ({ since: 0 }),
  getApproval: () => ({}),
  requireApproval: () => ({}),
  requestApproval: () => ({ message: 'Please look' }),
  approve: ({ approvalId }) => ({ approvalId }),
  declineApproval: ({ approvalId }) => ({ approvalId }),
};

export async function seed({ tenant, tag }) {
  const { items } = await tenant.call(getPendingChange, { globalFilter: '/unpublished' });
  const { hostId, admin } = tenant;
  const request = {
    ...{ hostId, approvalId: randomUUID(), subject: 'switch-off', message: tag, overrideReason: '' },
    ...{ digest: '', since: 0, requesterId: admin.userId, requestedBy: admin.email },
  };
  await tenant.portal.database.prisma.approval.createMany({ data: request, skipDuplicates: true });
  return { changeId: items[0].changeId, approvalId: request.approvalId };
}
