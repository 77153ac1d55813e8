import { accountPages } from './accounts/pages';
import { getAccessConfig, getApi, importApi, updateAccessConfig } from './api';
import { getAuditEvent } from './audit';
import { bulkUpdateApiEndpointAccess, getApiEndpointAccessOverview } from './endpoint';
import { page } from './page';
import { exportPolicy, getRevision, previewPublish, publish, rollback, simulate } from './policy';
import { getEffectiveCapabilities } from './portal';
import { principals } from './principal';
import { recordPages } from './records/pages';
import { registryPages } from './registry/pages';
import { createRule, getRule } from './rule';
import { ssoPages } from './sso/pages';
import { createUserToken, getUserToken } from './user';

export type { Page } from './page';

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
  audit: page('audit', '/audit', 'Audit', getAuditEvent),
  tokens: page('tokens', '/tokens', 'Tokens', getUserToken, createUserToken),
  ...recordPages,
  ...accountPages,
  ...ssoPages,
  ...registryPages,
};
