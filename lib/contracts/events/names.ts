import type { RecordKind } from '@/lib/contracts/records/family';
import { records } from '@/lib/contracts/records/kinds';
import { own, valueUnder } from '@/lib/policy/json/values';

export const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g;

export const isUuid = (value: unknown) => typeof value === 'string' && value.match(UUID)?.[0] === value;

export const recordKindOf = (entity: string) => own<RecordKind>(records, entity);

const terms: Record<string, string> = {
  api: 'API',
  desc: 'description',
  oidc: 'OIDC',
  sso: 'SSO',
  url: 'URL',
  wf: 'workflow',
};

/** `createApiVersion` gives `create`, `API` and `version`. */
export const wordsOf = (name: string) =>
  name.split(/(?=[A-Z])|-/).map((word) => own(terms, word.toLowerCase()) ?? word.toLowerCase());

export const sentence = (words: readonly string[]) => words.join(' ').replace(/^./, (first) => first.toUpperCase());

const pastTense: Record<string, string> = {
  change: 'changed',
  clear: 'cleared',
  confirm: 'confirmed',
  create: 'created',
  delete: 'deleted',
  import: 'imported',
  link: 'linked',
  renew: 'renewed',
  transfer: 'transferred',
  unlink: 'unlinked',
  update: 'changed',
};

const phrases: Record<string, string> = {
  '/api/auth/groups': "Followed a provider's groups",
  '/api/auth/link': 'Linked a sign-in provider',
  '/portal/invitation/accept': 'Accepted an invitation',
  '/portal/reset/accept': 'Reset their password',
  '/portal/setup': 'Set up the portal',
  bulkUpdateApiEndpointAccess: 'Changed access',
  createPasswordReset: 'Issued a reset link',
  createUserToken: 'Created token',
  deleteIdentity: 'Unlinked a sign-in provider',
  deleteInvitation: 'Revoked invitation',
  deleteUserHost: 'Removed user',
  deleteUserToken: 'Revoked token',
  lockUser: 'Disabled user',
  onboardUser: 'Invited user',
  publish: 'Published',
  rollback: 'Rolled back',
  unlockUser: 'Enabled user',
  updateApiEndpointRule: 'Changed attached rules',
  updateUserAdmin: 'Changed who is admin',
  updateUserHost: 'Changed portal roles',
};

/** An operation in words, from its logical id or, for a one-time link, its route. */
export function actionName(serviceId: string): string {
  const name = serviceId.startsWith('/') ? serviceId : (serviceId.split('/')[2] ?? serviceId);
  const [verb = '', ...rest] = wordsOf(name);
  const ofMembers = rest.length === 2 && rest[1] === 'user' && own({ create: 'added', delete: 'removed' }, verb);
  const words = ofMembers ? [ofMembers, `${rest[0]} member`] : [own(pastTense, verb) ?? verb, ...rest];
  return own(phrases, name) ?? sentence(words);
}

/** What people call the record that an event is about. */
export function entityName(
  entity: string,
  event: { entityId: string; before?: unknown; after?: unknown },
  serviceId = '',
): string {
  const { entityId, before, after } = event;
  // The action already says what kind it is. An API may be called `role` too, so the service must agree.
  const [, service, action] = serviceId.split('/');
  const [kind, ...rest] = entityId.split('/');
  if (
    entity === 'policy' &&
    kind === service &&
    kind !== 'service' &&
    rest.length > 0 &&
    !action?.endsWith('Permission')
  )
    return rest.join('/');
  if (action === 'publish' || action === 'rollback') return sentence([entityId.replace('/', ' ')]);
  if (entity === 'mapping' && isUuid(kind)) return rest.join('/');
  const title = recordKindOf(entity)?.title ?? (isUuid(entityId) ? 'name' : undefined);
  const name = title && (valueUnder(after, [title]) ?? valueUnder(before, [title]));
  return typeof name === 'string' && name ? name : entityId;
}

const entityLabels: Record<string, string> = {
  mapping: 'Group mapping',
  provider: 'Sign-in provider',
  tenant: 'Deleted host',
};

export const entityLabel = (entity: string) =>
  own(entityLabels, entity) ?? sentence([recordKindOf(entity)?.noun ?? entity]);
