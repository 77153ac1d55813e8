import { page } from '@/lib/contracts/page';
import { listUserByHostId } from '@/lib/contracts/user';
import { changePassword, getAccount } from './account';
import { createHost, getHost } from './hosts';
import { onboardUser } from './invitations';

export const accountPages = {
  users: page('user-admin', '/users', 'Users', listUserByHostId, onboardUser),
  hosts: page('host-admin', '/hosts', 'Hosts', getHost, createHost),
  account: page('account', '/account', 'Account', getAccount, changePassword),
};
