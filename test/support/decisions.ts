import { ask } from '@/lib/policy/ask';
import { compileDocument } from '@/lib/policy/compile';
import { endpointRecord } from '@/lib/policy/distribution/record';
import { readLogged, writeLogged } from '@/lib/policy/distribution/record-json';
import { readDocument } from '@/lib/policy/document/read';
import { ref } from './portal';

export const keepDefaults = { enabled: true, claims: [], withheldClaims: [] };

export const CLAIMS = 'auditInfo.subject_claims.ClaimsMap';

export const documentOf = (endpointRules, ruleBodies, config = {}) =>
  readDocument({ config: { enabled: true, ...config }, rules: { ruleBodies, endpointRules } }).document;

/** A document whose one key is guarded by one expression. */
export const guardedBy = (expression, key = '/orders@post') =>
  documentOf(
    { [key]: { 'req-acc': ['rule'] } },
    { rule: { ruleType: 'req-acc', conditionSecurityProfile: 'standard', expression } },
  );

/** Decides a question, and gives its record as it arrives at the portal. */
export function recordOf(document, question, more = {}) {
  const occasion = { at: Date.now(), revision: 1, ...ref, document, settings: keepDefaults, ...more };
  return readLogged(writeLogged(endpointRecord(question, ask(compileDocument(document), question), occasion)));
}

/** Decides GET requests with a tenant's published revision, and reports them as a gateway would. */
export async function logRequests({ portal, hostId }, requests, version = ref) {
  const { revision, apis } = await portal.published(hostId);
  const { document } = apis.find(({ apiId }) => apiId === version.apiId);
  const settings = await portal.decisions.settings(hostId);
  const records = requests.map(({ at = Date.now(), ...request }) =>
    recordOf(
      document,
      { request: { method: 'GET', path: '/orders', ...request } },
      { at, revision, settings, ...version },
    ),
  );
  await portal.decisions.report({ hostId, mayUse: () => true }, 'gateway', records);
  await portal.decisions.flush(hostId);
  return records;
}
