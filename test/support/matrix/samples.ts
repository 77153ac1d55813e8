import { principals } from '@/lib/contracts/principal';
import { isOwned } from '@/lib/contracts/records/family';
import { records } from '@/lib/contracts/records/kinds';
import { fullAccess, noAccess } from '@/lib/policy/draft/cell';
import { role } from '@/test/support/portal';
import { byRole, spec } from '@/test/support/shop';
import { areas } from './areas';
import { newProvider, newRecord, valueFor } from './rows';

export const PASSWORD = 'the old password';

const aggregateVersion = 1;
const none = () => ({});

function recordSamples(kind) {
  const id = (rows) => ({ [kind.key]: rows[kind.entity][kind.key] });
  const current = (rows) => ({ ...id(rows), aggregateVersion: rows[kind.entity].aggregateVersion });
  const deploys = kind.entity === 'deployment';
  const owning = [
    [kind.transfer, (rows) => ({ ...current(rows), ownerUserId: rows.userId })],
    [kind.clear, current],
  ];
  return [
    [kind.list, none],
    [kind.read, id],
    [kind.create, (rows) => (deploys ? rows.deployed : newRecord[kind.entity]('new'))],
    [kind.update, (rows) => ({ ...current(rows), [deploys ? 'deploymentStatus' : kind.title]: 'changed' })],
    [kind.remove, current],
    ...(isOwned(kind) ? owning : []),
  ];
}

function principalSamples([kind, family]) {
  const value = valueFor(kind);
  return [
    [family.list, none],
    [family.read, ({ used }) => ({ name: used })],
    [family.create, () => ({ name: 'new' })],
    [family.update, ({ spare }) => ({ name: spare, description: 'Changed', aggregateVersion })],
    [family.remove, ({ spare }) => ({ name: spare, aggregateVersion })],
    [family.listMembers, none],
    [family.addMember, ({ spare, userId }) => ({ name: spare, userId, value })],
    [family.removeMember, ({ used, userId }) => ({ name: used, userId })],
    [family.listPermissions, none],
    [family.addPermission, ({ spare, granted }) => ({ name: spare, endpointId: granted, value })],
    [family.removePermission, ({ used, granted }) => ({ name: used, endpointId: granted, value })],
  ];
}

const families = [
  ...Object.values(records).flatMap(recordSamples),
  ...Object.entries(principals).flatMap(principalSamples),
];

const version = (rows) => rows.version;
const guarded = (rows) => rows.guarded;
const user = ({ userId }) => ({ userId });
const invitation = ({ invitationId }) => ({ invitationId });
const rule = ({ ruleId }) => ({ ruleId });
const plain = (rows) => ({ ...rows.guarded, endpointId: rows.plain.endpointId });
const parent = ({ spare, used }) => ({ name: spare, parents: [used], aggregateVersion });
const members = ({ email, spare }) => ({ content: `email,role\n${email},${spare}\n` });

/** A valid input for each operation, by its action, that names the given rows where it names any. */
export const samples = {
  ...Object.fromEntries(families.map(([{ name }, sample]) => [name.split('/')[1], sample])),
  ...Object.fromEntries(areas.flatMap((area) => Object.entries(area.samples))),

  getEffectiveCapabilities: none,
  getEffectiveMenu: none,
  getSampleCalls: none,
  getAccount: none,
  getHostContact: () => ({ role: 'host-admin' }),
  getHostsByUserId: none,
  switchUserHost: ({ hostId }) => ({ targetHostId: hostId }),
  changePassword: () => ({ oldPassword: PASSWORD, newPassword: 'a quite different password' }),
  getUserToken: none,
  createUserToken: () => ({ name: 'new' }),
  deleteUserToken: ({ tokenId }) => ({ tokenId }),
  getUserLabel: none,
  getPositionLabel: none,

  getApiLabel: none,
  getAppIdLabel: none,
  getInstanceLabel: none,
  getApiVersion: none,
  createApiVersion: (rows) => ({ ...rows.version, apiVersion: '2' }),
  deleteApiVersion: version,
  importApi: (rows) => ({ ...rows.version, files: [spec(['/orders', '/orders/{id}', '/more'])] }),
  getApiEndpoint: version,
  getFreshApiEndpoint: (rows) => ({ ...rows.version, endpointId: rows.endpointId }),
  getApiShapes: version,
  createApiEndpoint: (rows) => ({ ...rows.version, endpoint: '/new@get' }),
  getDeploymentInstanceLabel: none,
  getDeploymentRevisionLabel: none,

  getAccessConfig: guarded,
  updateAccessConfig: (rows) => ({ ...rows.guarded, ...rows.settings }),
  deleteApiEndpoint: plain,
  getApiEndpointAccessOverview: guarded,
  bulkUpdateApiEndpointAccess: (rows) => ({
    ...rows.guarded,
    edits: [{ endpointId: rows.plain.endpointId, holder: role(rows.spare), cell: fullAccess, was: noAccess }],
  }),
  updateApiEndpointRule: (rows) => ({
    ...plain(rows),
    requestRules: [rows.ruleId],
    responseRules: [],
    aggregateVersion,
  }),
  confirmEveryRowColumn: (rows) => ({ ...rows.guarded, endpoint: '/orders@get', column: 'id' }),
  getRule: none,
  getFreshRule: rule,
  getRuleUse: () => ({ ruleId: 'byRole' }),
  createRule: () => ({ ...byRole, ruleId: 'new' }),
  updateRule: ({ ruleId }) => ({ ...byRole, ruleId, ruleName: 'Changed', aggregateVersion }),
  deleteRule: ({ ruleId }) => ({ ruleId, aggregateVersion }),
  getPolicyDocument: guarded,
  simulate: (rows) => ({ ...rows.guarded, request: { method: 'GET', path: '/orders' } }),
  exportPolicy: guarded,
  previewPublish: none,
  publish: () => ({ message: 'Next' }),
  rollback: ({ firstRevision }) => ({ revision: firstRevision }),
  getRevision: none,
  getFreshRevision: ({ revision }) => ({ revision }),
  getRoleLabel: none,
  getGroupLabel: none,
  getAttributeLabel: none,
  updateRoleParent: parent,
  updatePositionParent: parent,
  previewMemberImport: members,
  importMembers: members,
  getEffectiveAccess: ({ userId }) => ({ kind: 'user', name: userId }),
  updateHandlerDescription: () => ({ endpoint: records.api.list.id, endpointDesc: 'Changed' }),

  listUserByHostId: none,
  getUserHost: none,
  getUserById: user,
  getPortalRole: none,
  updateUserHost: ({ userId }) => ({ userId, portalRoles: [], aggregateVersion }),
  lockUser: user,
  unlockUser: ({ disabledId }) => ({ userId: disabledId }),
  deleteUserHost: user,
  getInvitation: none,
  onboardUser: () => ({ email: 'new@example.test' }),
  renewInvitation: invitation,
  deleteInvitation: invitation,
  getAuditEvent: none,
  getAuditFilter: none,
  getFreshAuditEvent: ({ eventId }) => ({ eventId }),

  getIdentity: none,
  deleteIdentity: () => ({ providerId: 'shared' }),
  getOidcProviderLabel: none,
  getSsoMapping: none,
  createSsoMapping: ({ mapping, spare }) => ({ ...mapping, name: spare }),
  deleteSsoMapping: ({ mapping }) => mapping,
  getOidcProvider: none,
  getFreshOidcProvider: () => ({ providerId: 'shared' }),
  createOidcProvider: () => newProvider('new'),
  updateOidcProvider: () => ({ ...newProvider('spare'), name: 'Changed', aggregateVersion }),
  deleteOidcProvider: () => ({ providerId: 'spare', aggregateVersion }),

  getHost: none,
  getFreshHost: none,
  createHost: () => ({ hostName: 'new', hostOwner: 'new@example.test' }),
  deleteHost: ({ spareHostId }) => ({ hostId: spareHostId, hostName: 'test', aggregateVersion }),
  updateHost: () => ({ hostName: 'renamed', aggregateVersion }),
  updateUserAdmin: ({ userId }) => ({ userId, isAdmin: true }),
  createPasswordReset: user,
};
