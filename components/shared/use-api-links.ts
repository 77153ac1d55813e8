import { links } from '@/components/shared/links';
import { canSee, useCapabilities } from '@/components/shared/use-capabilities';
import type { ApiRow } from '@/lib/contracts/api';
import { pages } from '@/lib/contracts/pages';

/** A version leads to its grid, or to its endpoints for a user who may not see the grid. An API leads to its newest version. */
export function useApiLinks() {
  const versionHref = canSee(useCapabilities(), pages.access) ? links.grid : links.endpoints;
  const apiHref = ({ apiId, versions: [newest] }: ApiRow) =>
    newest ? versionHref({ apiId, apiVersion: newest.apiVersion }) : links.import({ apiId });
  return { versionHref, apiHref };
}

/** The rows that a link can be made of, whatever a column filter has taken from them. */
export const usableApis = (rows: readonly ApiRow[] = []): ApiRow[] =>
  rows
    .filter(({ apiId }) => apiId)
    .map((api) => ({ ...api, apiName: api.apiName ?? api.apiId, versions: api.versions ?? [] }));
