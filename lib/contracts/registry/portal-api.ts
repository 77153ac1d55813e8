import type { Contract } from '@/lib/contracts/define';
import type { VersionRef } from '@/lib/contracts/fields';
import { defaultConfig } from '@/lib/policy/document/defaults';
import type { PolicyDocument } from '@/lib/policy/document/types';

/** The portal itself, as an API in each host's registry. */
export const portalApi: VersionRef = { apiId: 'light-portal', apiVersion: '1.0.0' };

export const isPortalApi = ({ apiId }: Pick<VersionRef, 'apiId'>) => apiId === portalApi.apiId;

/** Whether a tenant's policy can grant and filter an operation. */
export const isGrantable = ({ access }: Contract) =>
  !access.fixed && access.class !== 'member' && access.class !== 'admin';

/** Its policy until someone writes one. A filter binds only those it names: built-in rules let in callers who match none. */
export const noPortalPolicy: PolicyDocument = {
  config: { ...defaultConfig(), defaultInclude: true },
  rules: [],
  endpoints: [],
};
