import { fieldError } from '@/lib/contracts/errors';
import { identifier } from '@/lib/contracts/fields';
import type { ApiDescription } from '@/lib/policy/api/types';
import { refusePortalApi } from '@/lib/server/handlers/refusals';

const slug = (title: string) =>
  [...(title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join('-')].slice(0, 40).join('').replace(/-$/, '');

const usable = (text: string | undefined) => identifier.safeParse(text).data;

/** Where an import goes. What the caller leaves out comes from the specification, or in a preview is made up. */
export function importTarget(
  given: { apiId?: string; apiVersion?: string; apiName?: string; dryRun: boolean },
  api: ApiDescription | undefined,
) {
  const apiId = given.apiId ?? usable(slug(api?.title ?? '')) ?? (given.dryRun ? 'new-api' : undefined);
  if (!apiId) throw fieldError('apiId', 'Give the API an id: the files have no title to take one from.');
  refusePortalApi({ apiId });
  const apiVersion = given.apiVersion ?? usable(api?.version) ?? '1.0.0';
  return {
    ref: { apiId, apiVersion },
    apiName: given.apiName ?? ([...(api?.title.trim() ?? '')].slice(0, 100).join('') || apiId),
  };
}
