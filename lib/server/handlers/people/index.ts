import { getAttributeLabel, getGroupLabel, getRoleLabel } from '@/lib/contracts/people/labels';
import { answer, type Handler } from '@/lib/server/rpc/handler';
import { hierarchyHandlers } from './hierarchy';
import { memberImportHandlers } from './member-import';
import { permissionHandlers } from './permissions';

export const peopleHandlers: Handler[] = [
  ...hierarchyHandlers,
  ...permissionHandlers,
  ...memberImportHandlers,
  answer(getRoleLabel, (input, { store }) => store.principals.labels('role', input)),
  answer(getGroupLabel, (input, { store }) => store.principals.labels('group', input)),
  answer(getAttributeLabel, (input, { store }) => store.principals.labels('attribute', input)),
];
