import { page } from '@/lib/contracts/page';
import { listUserByHostId } from '@/lib/contracts/user';
import { changePassword, getAccount } from './account';
import { createHost, getHost, updateHost } from './hosts';
import { deleteInvitation, onboardUser, renewInvitation } from './invitations';
import { deleteUserHost, lockUser, unlockUser, updateUserHost } from './users';

const userWrites = [
  onboardUser,
  renewInvitation,
  deleteInvitation,
  updateUserHost,
  lockUser,
  unlockUser,
  deleteUserHost,
];

export const accountPages = {
  users: page('user-admin', '/users', 'Users', listUserByHostId, ...userWrites),
  hosts: page('host-admin', '/hosts', 'Hosts', getHost, createHost, updateHost),
  account: page('account', '/account', 'Account', getAccount, changePassword),
};
