import type { EndpointEntry } from '@/lib/policy/document/types';
import { entryFinder, opens } from '@/lib/policy/draft/followers';
import type { ApiDraft, DraftEndpoint } from '@/lib/policy/draft/types';
import { keyShape } from '@/lib/policy/endpoint/key';

/**
 * Every known endpoint is listed, with one exception. When a rule.yml first meets a specification, the operations
 * that it already opens through another key or a default stay as they are, and go on so while it opens them.
 */
export function leaveOpen(draft: ApiDraft, policy: EndpointEntry[], firstMeeting: boolean): ApiDraft {
  const find = entryFinder(draft.config, policy);
  const named = new Set(policy.map(({ key }) => keyShape(key)));
  const settle = (endpoint: DraftEndpoint): DraftEndpoint => {
    const { entry, origin, retired, listed } = endpoint;
    if (origin !== 'spec' || retired || (listed && !firstMeeting) || named.has(keyShape(entry.key))) return endpoint;
    return { ...endpoint, listed: !opens(draft.config, find(entry.key)) };
  };
  return { ...draft, endpoints: draft.endpoints.map(settle) };
}
