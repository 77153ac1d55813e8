// Who may do what. It is written by hand from the rules of the portal, and imports nothing that enforces them.
import { areas } from './areas';
import { call, list, own, rule } from './rule';

const entities = ['api', 'app', 'instance', 'workflow', 'schema', 'schedule', 'deployment'];
export const portalRoles = ['admin', 'host-admin', 'access-admin', ...entities.map((entity) => `${entity}-admin`)];

/** The last three hold no portal role. `teammate` holds the position that owns `owner`'s rows with them. */
export const callers = [...portalRoles, 'owner', 'teammate', 'user'];

function ownedRecord(entity, Name) {
  const keepers = ['host-admin', `${entity}-admin`];
  return [
    rule(keepers, `get${Name}`, list),
    rule(keepers, `create${Name}`, call),
    rule(keepers, `getFresh${Name} update${Name} delete${Name} transfer${Name}Owner`, own),
    rule(keepers, `clear${Name}Owner`),
  ].flat();
}

const principal = (Kind) => `
  get${Kind} getFresh${Kind} create${Kind} update${Kind} delete${Kind}
  query${Kind}User create${Kind}User delete${Kind}User
  query${Kind}Permission create${Kind}Permission delete${Kind}Permission`;

const apiKeepers = ['host-admin', 'api-admin'];
// An access admin imports any API to give it a policy, and is the only one who may delete a policy with its API.
const apiReaders = [...apiKeepers, 'access-admin'];

export const rules = [
  // Self-service. Not even an admin reaches another user's token.
  rule(
    [],
    'getEffectiveCapabilities getEffectiveMenu getSampleCalls getAccount changePassword getUserLabel getPositionLabel',
    call,
  ),
  rule([], 'getHostsByUserId getHostContact getIdentity deleteIdentity', call),
  rule([], 'switchUserHost', { ...call, noEvent: true, withForeignIds: ['admin'] }),
  rule([], 'createUserToken', { ...call, visiting: 400 }),
  rule([], 'getUserToken', { ...list, roles: [], personal: true }),
  rule([], 'deleteUserToken', { ...own, roles: [], personal: true, visiting: 404 }),

  // Owned records.
  rule(apiReaders, 'getApi getApiLabel getApiVersion', list),
  rule(apiKeepers, 'createApi', call),
  rule(apiKeepers, 'updateApi transferApiOwner deleteApi deleteApiVersion', own),
  rule(apiKeepers, 'clearApiOwner'),
  rule(apiReaders, 'getFreshApi', own),
  rule(apiReaders, 'getApiEndpoint getFreshApiEndpoint getApiShapes createApiEndpoint', own),
  rule(apiReaders, 'importApi createApiVersion', { ...own, withForeignIds: callers }),
  ownedRecord('app', 'App'),
  rule(['host-admin', 'app-admin'], 'getAppIdLabel', list),
  rule(['host-admin', 'instance-admin'], 'getInstanceLabel', list),
  ownedRecord('instance', 'Instance'),
  ownedRecord('workflow', 'WfDefinition'),
  ownedRecord('schema', 'Schema'),
  ownedRecord('schedule', 'Schedule'),

  // The tenant.
  rule(
    ['host-admin', 'deployment-admin'],
    `getDeployment getFreshDeployment createDeployment updateDeployment deleteDeployment
     getDeploymentInstanceLabel getDeploymentRevisionLabel`,
  ),
  rule(['host-admin'], 'lockUser unlockUser deleteUserHost'),
  // Each of the two gives only its own roles, and a host admin reads no policy in the audit trail.
  rule(
    ['host-admin', 'access-admin'],
    `getUserHost getUserById
     listUserByHostId getPortalRole updateUserHost getInvitation onboardUser renewInvitation deleteInvitation
     getAuditEvent getFreshAuditEvent getAuditFilter`,
  ),

  // Access control, which host-admin does not include.
  rule(
    ['access-admin'],
    `${['Role', 'Group', 'Position', 'Attribute'].map(principal).join(' ')}
     getRoleLabel getGroupLabel getAttributeLabel updateRoleParent updatePositionParent importMembers
     getAccessConfig updateAccessConfig deleteApiEndpoint getApiEndpointAccessOverview
     bulkUpdateApiEndpointAccess updateApiEndpointRule confirmEveryRowColumn
     getRule getFreshRule getRuleUse createRule updateRule deleteRule
     getPolicyDocument simulate exportPolicy previewPublish publish rollback getRevision getFreshRevision
     getEffectiveAccess updateHandlerDescription
     getOidcProviderLabel getSsoMapping createSsoMapping deleteSsoMapping`,
  ),
  rule(['access-admin'], 'previewMemberImport', { withForeignIds: ['admin', 'access-admin'] }),

  // The whole portal.
  rule([], 'getHost getFreshHost createHost updateHost deleteHost updateUserAdmin createPasswordReset'),
  rule([], 'getOidcProvider getFreshOidcProvider createOidcProvider updateOidcProvider deleteOidcProvider'),
  rule([], 'getPlatform getFreshPlatform createPlatform updatePlatform deletePlatform'),

  ...areas.flatMap(({ table }) => table),
].flat();
