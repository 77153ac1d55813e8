import { getAccessConfig, getApi, importApi, updateAccessConfig } from './api';
import type { Contract } from './define';
import { bulkUpdateApiEndpointAccess, getApiEndpointAccessOverview } from './endpoint';
import { exportPolicy, getRevision, previewPublish, publish, rollback, simulate } from './policy';
import { getEffectiveCapabilities } from './portal';
import { principals } from './principal';
import { createRule, getRule } from './rule';
import { createUserToken, getUserToken } from './user';

/** A page is visible to whoever may call the operation that it reads with. */
export interface Page {
  pageId: string;
  route: string;
  title: string;
  read: Contract;
  write?: Contract;
}

const page = (pageId: string, route: string, title: string, read: Contract, write?: Contract): Page => ({
  pageId,
  route,
  title,
  read,
  write,
});

const version = '/apis/{apiId}/{apiVersion}';

export const pages = {
  home: page('home', '/', 'Home', getEffectiveCapabilities),
  apis: page('api-admin', '/apis', 'APIs', getApi, importApi),
  import: page('api-import', '/import', 'Import', importApi, importApi),
  access: page('api-access', version, 'Access', getApiEndpointAccessOverview, bulkUpdateApiEndpointAccess),
  endpoints: page('api-endpoints', `${version}/endpoints`, 'Endpoints', getApi, importApi),
  settings: page('api-settings', `${version}/settings`, 'Settings', getAccessConfig, updateAccessConfig),
  export: page('api-export', `${version}/export`, 'Export', exportPolicy),
  rules: page('rule-admin', '/rules', 'Rules', getRule, createRule),
  principals: page('role-admin', '/roles', 'Roles', principals.role.list, principals.role.create),
  simulator: page('simulator', '/simulator', 'Simulator', simulate),
  publish: page('publish', '/publish', 'Publish', previewPublish, publish),
  revisions: page('revisions', '/revisions', 'History', getRevision, rollback),
  tokens: page('tokens', '/tokens', 'Tokens', getUserToken, createUserToken),
};
