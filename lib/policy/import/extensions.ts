import { deniedEntry } from '@/lib/policy/document/standard-rules';
import type { EndpointEntry } from '@/lib/policy/document/types';
import { sameEntry, sameJson } from '@/lib/policy/draft/same';
import type { ApiDraft } from '@/lib/policy/draft/types';
import { keyShape } from '@/lib/policy/endpoint/key';
import type { Finding } from '@/lib/policy/findings';

/**
 * The entries that `x-request-access` and `x-response-filter` call for. Extensions that are as they were at the last
 * import leave later edits alone, unless `afresh`. Where they have been removed, the endpoint is denied.
 */
export function extensionEntries(current: ApiDraft, next: ApiDraft, afresh: boolean): EndpointEntry[] {
  const before = new Map(
    current.endpoints
      .filter(({ retired }) => !retired)
      .map(({ endpointId, operation }) => [endpointId, operation?.entry]),
  );
  return next.endpoints.flatMap(({ endpointId, retired, operation, entry: { key } }) => {
    const [was, now] = [before.get(endpointId), operation?.entry];
    if (retired || (!afresh && sameJson(was, now))) return [];
    if (now) return { ...now, key };
    return was && !afresh ? deniedEntry(key) : [];
  });
}

/** Where rule.yml and the specification's extensions both speak for an endpoint, rule.yml is what a gateway would run. */
export function withoutNamed(inSpec: EndpointEntry[], entries: EndpointEntry[], findings: Finding[]): EndpointEntry[] {
  const named = new Map(entries.map((entry) => [keyShape(entry.key), entry]));
  return inSpec.filter((entry) => {
    const rival = named.get(keyShape(entry.key));
    if (!rival || sameEntry(rival, entry)) return !rival;
    findings.push({
      severity: 'warning',
      code: 'extension-overruled',
      path: ['rules', 'endpointRules', rival.key],
      endpoint: rival.key,
      message: `The specification gives ${rival.key} a policy of its own. This entry is used in its place.`,
      advice: 'Remove either this entry or the x-request-access and x-response-filter of that operation.',
    });
    return false;
  });
}
