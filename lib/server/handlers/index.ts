import type { Handler } from '@/lib/server/rpc/handler';
import { resourceHandlers } from './access';
import { accountHandlers } from './accounts';
import { auditHandlers } from './audit';
import { contactHandler } from './contacts';
import { decisionHandlers } from './decisions';
import { engineHandlers } from './engines';
import { fleetHandlers } from './fleet';
import { grantHandlers } from './grants';
import { peopleHandlers } from './people';
import { exportHandler } from './policy/export';
import { readHandlers } from './policy/read';
import { revisionHandlers } from './policy/revisions';
import { portalHandlers } from './portal';
import { principalHandlers } from './principal';
import { reachHandlers } from './reach';
import { recordHandlers } from './records';
import { registryHandlers } from './registry';
import { reviewHandlers } from './review';
import { ruleHandlers } from './rule';
import { savedTestHandlers } from './saved-tests';
import { accessHandlers } from './service/access';
import { endpointHandlers } from './service/endpoint';
import { importHandler } from './service/import';
import { overviewHandler } from './service/overview';
import { versionHandlers } from './service/version';
import { ssoHandlers } from './sso';
import { userHandlers } from './user';

/** Every operation of the portal. */
export const handlers: Handler[] = [
  portalHandlers,
  versionHandlers,
  importHandler,
  endpointHandlers,
  overviewHandler,
  accessHandlers,
  ruleHandlers,
  principalHandlers,
  readHandlers,
  exportHandler,
  revisionHandlers,
  userHandlers,
  auditHandlers,
  contactHandler,
  recordHandlers,
  accountHandlers,
  ssoHandlers,
  peopleHandlers,
  registryHandlers,
  fleetHandlers,
  decisionHandlers,
  resourceHandlers,
  grantHandlers,
  engineHandlers,
  savedTestHandlers,
  reviewHandlers,
  reachHandlers,
].flat();

export const contracts = handlers.map(({ contract }) => contract);
