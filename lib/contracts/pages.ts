import { accessPages } from './access/pages';
import { accountPages } from './accounts/pages';
import { createApiVersion, deleteApiVersion, getAccessConfig, getApi, importApi, updateAccessConfig } from './api';
import { getAuditEvent } from './audit';
import { decisionPages } from './decisions/pages';
import {
  bulkUpdateApiEndpointAccess,
  createApiEndpoint,
  deleteApiEndpoint,
  getApiEndpoint,
  getApiEndpointAccessOverview,
  updateApiEndpointRule,
} from './endpoint';
import { enginePages } from './engines/pages';
import { grantPages } from './grants/pages';
import { page } from './page';
import { updateParents } from './people/hierarchy';
import { importMembers } from './people/member-import';
import { exportPolicy, getRevision, previewPublish, publish, rollback, simulate } from './policy';
import { getEffectiveCapabilities } from './portal';
import { principals } from './principal';
import { reachPages } from './reach/pages';
import { records } from './records/kinds';
import { recordPages, writesOf } from './records/pages';
import { registryPages } from './registry/pages';
import { createRule, deleteRule, getRule, updateRule } from './rule';
import { savedTestPages } from './saved-tests/pages';
import { ssoPages } from './sso/pages';
import { createUserToken, deleteUserToken, getUserToken } from './user';

export type { Page } from './page';

const version = '/apis/{apiId}/{apiVersion}';

const principalWrites = [
  ...Object.values(principals).flatMap((kind) => [
    kind.create,
    kind.update,
    kind.remove,
    kind.addMember,
    kind.removeMember,
  ]),
  ...Object.values(updateParents),
  importMembers,
];

export const pages = {
  home: page('home', '/', 'Home', getEffectiveCapabilities),
  apis: page(
    'api-admin',
    '/apis',
    'APIs',
    getApi,
    importApi,
    ...writesOf(records.api),
    createApiVersion,
    deleteApiVersion,
  ),
  import: page('api-import', '/import', 'Import', importApi, importApi),
  access: page(
    'api-access',
    version,
    'Access',
    getApiEndpointAccessOverview,
    bulkUpdateApiEndpointAccess,
    updateApiEndpointRule,
    deleteApiEndpoint,
  ),
  endpoints: page('api-endpoints', `${version}/endpoints`, 'Endpoints', getApiEndpoint, createApiEndpoint),
  settings: page('api-settings', `${version}/settings`, 'Settings', getAccessConfig, updateAccessConfig),
  export: page('api-export', `${version}/export`, 'Export', exportPolicy),
  rules: page('rule-admin', '/rules', 'Rules', getRule, createRule, updateRule, deleteRule),
  principals: page('role-admin', '/roles', 'Roles', principals.role.list, ...principalWrites),
  simulator: page('simulator', '/simulator', 'Simulator', simulate),
  publish: page('publish', '/publish', 'Publish', previewPublish, publish),
  revisions: page('revisions', '/revisions', 'History', getRevision, rollback),
  audit: page('audit', '/audit', 'Audit', getAuditEvent),
  tokens: page('tokens', '/tokens', 'Tokens', getUserToken, createUserToken, deleteUserToken),
  reference: page('reference', '/reference', 'API reference', getEffectiveCapabilities),
  ...recordPages,
  ...accountPages,
  ...ssoPages,
  ...registryPages,
  ...reachPages,
  ...savedTestPages,
  ...enginePages,
  ...grantPages,
  ...accessPages,
  ...decisionPages,
};
