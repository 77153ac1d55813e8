import { holderFromParam, holderParam } from '@/components/shared/links';
import { setUrlParams, useUrlParams } from '@/components/shared/use-url-state';
import type { Holder } from '@/lib/policy/document/types';

export const openPanel = ({ endpoint }: { endpoint?: string }, holder?: Holder) =>
  setUrlParams({ endpoint, holder: holder && holderParam(holder), findings: null });

export const openFindings = () => setUrlParams({ findings: 'open' });

export const closePanel = () => openPanel({});

/** The side panel that the address names: a cell, an endpoint or the findings. */
export function useOpenPanel() {
  const params = useUrlParams();
  return {
    key: params.get('endpoint'),
    holder: holderFromParam(params.get('holder')),
    findings: params.has('findings'),
  };
}
